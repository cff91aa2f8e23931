import { type MsgHandler, statusError } from "@satchel-chain/core";
import {
  applicationUnbondingEndHeight,
  isUnbonding,
  requireAccountAddress,
  sessionEndHeight,
} from "@satchel-chain/x-shared/rules";
import { requireApplication, setApplication } from "../applications.js";
import { hasPendingTransfer, invalidAddress, isUnstaking } from "../errors.js";
import {
  ApplicationUnbondingReason,
  EventApplicationUnbondingBeginSchema,
  type MsgUnstakeApplication,
  type MsgUnstakeApplicationResponse,
} from "../gen/index.js";
import type { ApplicationPorts } from "../ports.js";

/** The application is served until the session ends, and gets what is left of its stake after the unbonding period. */
export const unstakeApplication: MsgHandler<MsgUnstakeApplication, MsgUnstakeApplicationResponse, ApplicationPorts> = {
  validate: (msg, chain) => requireAccountAddress(chain, msg.address, "application", invalidAddress),
  handle(ctx, { address }, { shared }) {
    const current = requireApplication(ctx, address);
    if (isUnbonding(current)) throw statusError("FailedPrecondition", isUnstaking(address));
    if (current.pendingTransfer) throw statusError("FailedPrecondition", hasPendingTransfer(address));
    const timing = shared.getParams(ctx);
    const application = { ...current, unstakeSessionEndHeight: sessionEndHeight(timing, ctx.height) };
    setApplication(ctx, application);
    ctx.emit(EventApplicationUnbondingBeginSchema, {
      application,
      reason: ApplicationUnbondingReason.ELECTIVE,
      sessionEndHeight: application.unstakeSessionEndHeight,
      unbondingEndHeight: applicationUnbondingEndHeight(timing, application),
    });
  },
};
