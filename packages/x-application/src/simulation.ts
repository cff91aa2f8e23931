import { amountOf, pack, type Simulation } from "@satchel-chain/core";
import { upokt } from "@satchel-chain/x-shared/rules";
import * as msgs from "./gen/index.js";
import { applicationParams } from "./params.js";
import type { ApplicationPorts } from "./ports.js";
import { MIN_PER_SESSION_SPEND_LIMIT } from "./spend-limit.js";
import { applications } from "./state.js";

export const simulation: Simulation<ApplicationPorts, msgs.Params> = {
  params: (sim) => ({ minStake: sim.coin(2_000_000n), maxDelegatedGateways: sim.bigint(1n, 4n) }),
  operations: {
    stake: {
      weight: 60,
      plan(ctx, sim) {
        const address = sim.address();
        const floor = amountOf(applications.get(ctx, address)?.stake ?? applicationParams.get(ctx).minStake);
        const limit = upokt(MIN_PER_SESSION_SPEND_LIMIT + sim.amount(10_000_000n));
        return pack(msgs.MsgStakeApplicationSchema, {
          address,
          stake: upokt(floor + sim.amount(1_000_000_000n)),
          services: [{ serviceId: sim.pick(sim.names) }],
          perSessionSpendLimit: sim.chance(0.2) ? limit : undefined,
        });
      },
    },
    unstake: {
      weight: 12,
      plan: (ctx, sim) => pack(msgs.MsgUnstakeApplicationSchema, { address: sim.pick(applications.keys(ctx)) }),
    },
    delegate: {
      weight: 40,
      plan: (ctx, sim, { gateway }) =>
        pack(msgs.MsgDelegateToGatewaySchema, {
          appAddress: sim.pick(applications.keys(ctx)),
          gatewayAddress: sim.pick(sim.addresses.filter((address) => gateway.getGateway(ctx, address))),
        }),
    },
    undelegate: {
      weight: 25,
      plan(ctx, sim) {
        const { address, delegateeGatewayAddresses } = sim.pick(applications.values(ctx));
        const gatewayAddress = sim.pick(delegateeGatewayAddresses);
        return pack(msgs.MsgUndelegateFromGatewaySchema, { appAddress: address, gatewayAddress });
      },
    },
    transfer: {
      weight: 15,
      plan: (ctx, sim) =>
        pack(msgs.MsgTransferApplicationSchema, {
          sourceAddress: sim.pick(applications.keys(ctx)),
          destinationAddress: sim.address(),
        }),
    },
  },
};
