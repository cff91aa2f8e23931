import type { MsgServer } from "@satchel-chain/core";
import type { Msg } from "./gen/index.js";
import { send } from "./msgs/send.js";

export const nftMsgServer: MsgServer<typeof Msg> = { send };
