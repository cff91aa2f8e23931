import { amountOf, type Context, isFatal } from "@satchel-chain/core";
import { applicationUnbondingEndHeight, isUnbonding, stuckStakeReason } from "@satchel-chain/x-shared/rules";
import {
  type Application,
  ApplicationUnbondingReason,
  EventApplicationStakeStuckInModulePoolSchema,
  EventApplicationUnbondingEndSchema,
} from "../gen/index.js";
import { applicationParams } from "../params.js";
import type { ApplicationPorts } from "../ports.js";
import { listedApplications, removeApplication } from "../records.js";
import { unbonding } from "../state.js";

/** The bank refuses a blocked address, and also a stake that was spent down to zero. The application goes either way. */
function returnStake(ctx: Context, { address, stake }: Application, { bank }: ApplicationPorts): void {
  try {
    ctx.attempt((ctx) => bank.sendFromModule(ctx, "application", address, stake ? [stake] : []));
  } catch (error) {
    if (isFatal(error)) throw error;
    ctx.emit(EventApplicationStakeStuckInModulePoolSchema, {
      applicationAddress: address,
      stuckCoin: stake,
      reason: stuckStakeReason(stake, error),
      sessionEndHeight: ctx.height,
    });
  }
}

/** At a session's end: removes the applications whose unbonding period is over, and returns their stakes. */
export function unbondApplications(ctx: Context, ports: ApplicationPorts): void {
  for (const application of listedApplications(ctx, unbonding.values(ctx))) {
    if (!isUnbonding(application)) {
      unbonding.delete(ctx, application.address);
      continue;
    }
    // The period is the one that held when it unstaked.
    const timing = ports.shared.paramsAt(ctx, application.unstakeSessionEndHeight);
    const unbondingEndHeight = applicationUnbondingEndHeight(timing, application);
    if (unbondingEndHeight > ctx.height) continue;
    returnStake(ctx, application, ports);
    removeApplication(ctx, application);

    // Why it unstaked is not stored, so the reason is read from its stake.
    const isBelowMinimum = amountOf(application.stake) < amountOf(applicationParams.get(ctx).minStake);
    ctx.emit(EventApplicationUnbondingEndSchema, {
      application,
      reason: isBelowMinimum ? ApplicationUnbondingReason.BELOW_MIN_STAKE : ApplicationUnbondingReason.ELECTIVE,
      sessionEndHeight: ctx.height,
      unbondingEndHeight,
    });
  }
}
