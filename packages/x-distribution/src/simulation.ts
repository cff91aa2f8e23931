import { dec, pack, type Simulation } from "@satchel-chain/core";
import * as msgs from "./gen/index.js";
import { commissions, startingInfos } from "./state.js";

export const simulation: Simulation<unknown, msgs.Params> = {
  params: (sim) => ({ communityTax: dec.toField(dec.parse(sim.pick(["0", "0.02", "0.333", "1"]))) }),
  operations: {
    "withdraw-reward": {
      weight: 20,
      plan(ctx, sim) {
        const [validatorAddress, delegatorAddress] = sim.pick(startingInfos.keys(ctx));
        return pack(msgs.MsgWithdrawDelegatorRewardSchema, { delegatorAddress, validatorAddress });
      },
    },
    "withdraw-commission": {
      weight: 10,
      plan: (ctx, sim) =>
        pack(msgs.MsgWithdrawValidatorCommissionSchema, { validatorAddress: sim.pick(commissions.keys(ctx)) }),
    },
    "set-withdraw-address": {
      weight: 5,
      plan: (_ctx, sim) =>
        pack(msgs.MsgSetWithdrawAddressSchema, { delegatorAddress: sim.address(), withdrawAddress: sim.address() }),
    },
    "fund-community-pool": {
      weight: 5,
      plan: (_ctx, sim) =>
        pack(msgs.MsgFundCommunityPoolSchema, { depositor: sim.address(), amount: [sim.coin(100_000_000n)] }),
    },
    "spend-community-pool": {
      weight: 5,
      plan: ({ chain: { authority } }, sim) =>
        pack(msgs.MsgCommunityPoolSpendSchema, { authority, recipient: sim.address(), amount: [sim.coin(100_000n)] }),
    },
  },
};
