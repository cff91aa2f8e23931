import { type MsgHandler, statusError } from "@satchel-chain/core";
import { sessionEndHeight } from "@satchel-chain/x-shared/rules";
import { requireApplication, setApplication } from "../applications.js";
import { undelegated } from "../delegations.js";
import { notDelegated } from "../errors.js";
import {
  EventRedelegationSchema,
  type MsgUndelegateFromGateway,
  type MsgUndelegateFromGatewayResponse,
} from "../gen/index.js";
import type { ApplicationPorts } from "../ports.js";
import { validateDelegation } from "./delegate-to-gateway.js";

/** The gateway stays in the ring until the session ends. */
export const undelegateFromGateway: MsgHandler<
  MsgUndelegateFromGateway,
  MsgUndelegateFromGatewayResponse,
  ApplicationPorts
> = {
  validate: validateDelegation,
  handle(ctx, { appAddress, gatewayAddress }, { shared }) {
    const current = requireApplication(ctx, appAddress);
    if (!current.delegateeGatewayAddresses.includes(gatewayAddress)) {
      throw statusError("FailedPrecondition", notDelegated(gatewayAddress));
    }
    const sessionEnd = sessionEndHeight(shared.getParams(ctx), ctx.height);
    const application = undelegated(current, gatewayAddress, sessionEnd);
    setApplication(ctx, application);
    ctx.emit(EventRedelegationSchema, { application, sessionEndHeight: sessionEnd });
  },
};
