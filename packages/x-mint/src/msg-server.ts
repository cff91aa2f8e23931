import { type MsgServer, updateParamsHandler } from "@satchel-chain/core";
import type { Msg } from "./gen/index.js";
import { mintParams } from "./params.js";

export const mintMsgServer: MsgServer<typeof Msg> = { updateParams: updateParamsHandler(mintParams) };
