import { type MsgServer, updateParamHandler, updateParamsHandler } from "@satchel-chain/core";
import { pocketUpdateParamRules, pocketUpdateParamsRules } from "@satchel-chain/x-shared/rules";
import { invalidParam } from "./errors.js";
import type { Msg } from "./gen/index.js";
import { sessionParams } from "./params.js";
import { changeParams } from "./params-history.js";
import type { SessionPorts } from "./ports.js";

export const sessionMsgServer: MsgServer<typeof Msg, SessionPorts> = {
  updateParams: updateParamsHandler(sessionParams, { ...pocketUpdateParamsRules, apply: changeParams }),
  updateParam: updateParamHandler(sessionParams, { ...pocketUpdateParamRules(invalidParam), apply: changeParams }),
};
