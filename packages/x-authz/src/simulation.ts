import { pack, SECOND, type Simulation, toTimestamp, typeUrl } from "@satchel-chain/core";
import { MsgSendSchema, SendAuthorizationSchema } from "@satchel-chain/x-bank/types";
import { GenericAuthorizationSchema, MsgExecSchema, MsgGrantSchema, MsgRevokeSchema } from "./gen/index.js";
import { type GrantKey, grants } from "./state.js";

const SEND = typeUrl(MsgSendSchema);
const isForSending = ([, , messageType]: GrantKey): boolean => messageType === SEND;

export const simulation: Simulation = {
  operations: {
    grant: {
      weight: 15,
      plan(ctx, sim) {
        const authorization = sim.pick([
          pack(GenericAuthorizationSchema, { msg: SEND }),
          pack(SendAuthorizationSchema, { spendLimit: [sim.coin(10_000_000n)] }),
        ]);
        const expiration = sim.chance(0.7) ? toTimestamp(ctx.time + sim.bigint(1n, 300n) * SECOND) : undefined;
        const grant = { authorization, expiration };
        return pack(MsgGrantSchema, { granter: sim.address(), grantee: sim.address(), grant });
      },
    },
    exec: {
      weight: 15,
      plan(ctx, sim) {
        const [fromAddress, grantee] = sim.pick([...grants.keys(ctx)].filter(isForSending));
        const send = pack(MsgSendSchema, { fromAddress, toAddress: sim.address(), amount: [sim.coin(100_000n)] });
        return pack(MsgExecSchema, { grantee, msgs: [send] });
      },
    },
    revoke: {
      weight: 5,
      plan(ctx, sim) {
        const [granter, grantee, msgTypeUrl] = sim.pick([...grants.keys(ctx)].filter(isForSending));
        return pack(MsgRevokeSchema, { granter, grantee, msgTypeUrl });
      },
    },
  },
};
