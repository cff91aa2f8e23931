import { type MsgServer, updateParamHandler, updateParamsHandler } from "@satchel-chain/core";
import { pocketUpdateParamRules, pocketUpdateParamsRules } from "@satchel-chain/x-shared/rules";
import { invalidAddress, paramInvalid } from "./errors.js";
import type { Msg } from "./gen/index.js";
import { addService } from "./msgs/add-service.js";
import { transferService } from "./msgs/transfer-service.js";
import { serviceParams } from "./params.js";
import type { ServicePorts } from "./ports.js";

export const serviceMsgServer: MsgServer<typeof Msg, ServicePorts> = {
  addService,
  transferService,
  updateParams: updateParamsHandler(serviceParams, pocketUpdateParamsRules),
  updateParam: updateParamHandler(serviceParams, {
    ...pocketUpdateParamRules(paramInvalid),
    badAddress: invalidAddress,
  }),
};
