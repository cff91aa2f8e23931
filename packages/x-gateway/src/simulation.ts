import { amountOf, pack, type Simulation } from "@satchel-chain/core";
import { upokt } from "@satchel-chain/x-shared/rules";
import { MsgStakeGatewaySchema, MsgUnstakeGatewaySchema, type Params } from "./gen/index.js";
import { gatewayParams } from "./params.js";
import { gateways } from "./state.js";

export const simulation: Simulation<unknown, Params> = {
  params: (sim) => ({ minStake: sim.coin(1_000_000n) }),
  operations: {
    stake: {
      weight: 25,
      plan(ctx, sim) {
        const address = sim.address();
        const floor = amountOf(gateways.get(ctx, address)?.stake ?? gatewayParams.get(ctx).minStake);
        return pack(MsgStakeGatewaySchema, { address, stake: upokt(floor + sim.amount(10_000_000n)) });
      },
    },
    unstake: {
      weight: 12,
      plan: (ctx, sim) => pack(MsgUnstakeGatewaySchema, { address: sim.pick(gateways.keys(ctx)) }),
    },
  },
};
