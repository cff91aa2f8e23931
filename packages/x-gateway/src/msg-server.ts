import { type MsgServer, updateParamHandler, updateParamsHandler } from "@satchel-chain/core";
import { pocketUpdateParamRules, pocketUpdateParamsRules } from "@satchel-chain/x-shared/rules";
import { paramInvalid } from "./errors.js";
import type { Msg } from "./gen/index.js";
import { stakeGateway } from "./msgs/stake-gateway.js";
import { unstakeGateway } from "./msgs/unstake-gateway.js";
import { updateGatewayMetadata } from "./msgs/update-gateway-metadata.js";
import { gatewayParams } from "./params.js";
import type { GatewayPorts } from "./ports.js";

export const gatewayMsgServer: MsgServer<typeof Msg, GatewayPorts> = {
  stakeGateway,
  unstakeGateway,
  updateGatewayMetadata,
  updateParams: updateParamsHandler(gatewayParams, pocketUpdateParamsRules),
  updateParam: updateParamHandler(gatewayParams, pocketUpdateParamRules(paramInvalid)),
};
