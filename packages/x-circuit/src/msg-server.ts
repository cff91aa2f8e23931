import type { MsgServer } from "@satchel-chain/core";
import type { Msg } from "./gen/index.js";
import { authorizeCircuitBreaker } from "./msgs/authorize.js";
import { switchBreaker } from "./msgs/switch.js";

export const circuitMsgServer: MsgServer<typeof Msg> = {
  authorizeCircuitBreaker,
  tripCircuitBreaker: { handle: (ctx, msg) => switchBreaker(ctx, "trip", msg) },
  resetCircuitBreaker: { handle: (ctx, msg) => switchBreaker(ctx, "reset", msg) },
};
