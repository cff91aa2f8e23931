import { pack, SECOND, type Simulation } from "@satchel-chain/core";
import {
  MsgCreatePeriodicVestingAccountSchema,
  MsgCreatePermanentLockedAccountSchema,
  MsgCreateVestingAccountSchema,
} from "./gen/index.js";

export const simulation: Simulation = {
  operations: {
    "create-account": {
      weight: 10,
      plan(ctx, sim) {
        const now = ctx.time / SECOND;
        const parties = { fromAddress: sim.address(), toAddress: sim.newAddress() };
        const period = () => ({ length: sim.bigint(1n, 300n), amount: [sim.coin(1_000_000_000n)] });
        const { length, amount } = period();
        return sim.pick([
          pack(MsgCreateVestingAccountSchema, { ...parties, amount, endTime: now + length, delayed: sim.chance(0.5) }),
          pack(MsgCreatePermanentLockedAccountSchema, { ...parties, amount }),
          pack(MsgCreatePeriodicVestingAccountSchema, {
            ...parties,
            startTime: now,
            vestingPeriods: [period(), period()],
          }),
        ]);
      },
    },
  },
};
