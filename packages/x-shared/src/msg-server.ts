import { type MsgServer, updateParamHandler, updateParamsHandler } from "@satchel-chain/core";
import { invalidAddress, paramInvalid, paramNameInvalid } from "./errors.js";
import type { Msg } from "./gen/index.js";
import { scheduleParams } from "./param-changes.js";
import { pocketUpdateParamRules, pocketUpdateParamsRules } from "./param-messages.js";
import { sharedParams } from "./params.js";

export const sharedMsgServer: MsgServer<typeof Msg> = {
  updateParams: updateParamsHandler(sharedParams, { ...pocketUpdateParamsRules, apply: scheduleParams }),
  updateParam: updateParamHandler(sharedParams, {
    ...pocketUpdateParamRules(paramInvalid),
    badAddress: invalidAddress,
    unknownName: paramNameInvalid,
    apply: scheduleParams,
  }),
};
