import type { MsgServer } from "@satchel-chain/core";
import type { Msg } from "./gen/index.js";
import { updateParams } from "./msgs/update-params.js";
import { verifyInvariant } from "./msgs/verify-invariant.js";
import type { CrisisPorts } from "./ports.js";

export const crisisMsgServer: MsgServer<typeof Msg, CrisisPorts> = { verifyInvariant, updateParams };
