import type { MsgServer } from "@satchel-chain/core";
import type { Msg } from "./gen/index.js";
import { updateParams } from "./msgs/update-params.js";

export const consensusMsgServer: MsgServer<typeof Msg> = { updateParams };
