import { pack, SECOND, type Simulation, toDuration, toTimestamp } from "@satchel-chain/core";
import {
  BasicAllowanceSchema,
  MsgGrantAllowanceSchema,
  MsgRevokeAllowanceSchema,
  PeriodicAllowanceSchema,
} from "./gen/index.js";
import { grants } from "./state.js";

export const simulation: Simulation = {
  operations: {
    grant: {
      weight: 10,
      plan(ctx, sim) {
        const spendLimit = [sim.coin(1_000_000n)];
        const basic = { spendLimit, expiration: toTimestamp(ctx.time + sim.bigint(1n, 300n) * SECOND) };
        const period = toDuration(sim.bigint(1n, 60n) * SECOND);
        const allowance = sim.pick([
          pack(BasicAllowanceSchema, basic),
          pack(PeriodicAllowanceSchema, { basic, period, periodSpendLimit: spendLimit, periodCanSpend: spendLimit }),
        ]);
        return pack(MsgGrantAllowanceSchema, { granter: sim.address(), grantee: sim.address(), allowance });
      },
    },
    revoke: {
      weight: 4,
      plan(ctx, sim) {
        const [grantee, granter] = sim.pick(grants.keys(ctx));
        return pack(MsgRevokeAllowanceSchema, { granter, grantee });
      },
    },
  },
};
