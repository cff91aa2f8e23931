import { amountOf, type Context, formatCoin, isFatal, messageOf, sdkErrors } from "@satchel-chain/core";
import { applicationUnbondingEndHeight } from "@satchel-chain/x-shared/rules";
import {
  type Application,
  ApplicationUnbondingReason,
  EventApplicationStakeStuckInModulePoolSchema,
  EventApplicationUnbondingEndSchema,
} from "../gen/index.js";
import { applicationParams } from "../params.js";
import type { ApplicationPorts } from "../ports.js";
import { applications, unbonding } from "../state.js";

/** The bank refuses a blocked address, and also a stake that was spent down to zero. The application goes either way. */
function returnStake(ctx: Context, { address, stake }: Application, { bank }: ApplicationPorts): void {
  try {
    ctx.attempt((ctx) => bank.sendFromModule(ctx, "application", address, stake ? [stake] : []));
  } catch (error) {
    if (isFatal(error)) throw error;
    ctx.emit(EventApplicationStakeStuckInModulePoolSchema, {
      applicationAddress: address,
      stuckCoin: stake,
      // Indexers see this text, so a refused amount is worded as in pocketd.
      reason: stake && sdkErrors.invalidCoins.is(error) ? `${formatCoin(stake)}: invalid coins` : messageOf(error),
      sessionEndHeight: ctx.height,
    });
  }
}

/** At a session's end: removes the applications whose unbonding period is over, and returns their stakes. */
export function unbondApplications(ctx: Context, ports: ApplicationPorts): void {
  for (const application of [...unbonding.values(ctx)]) {
    // The period is the one that held when it unstaked.
    const timing = ports.shared.paramsAt(ctx, application.unstakeSessionEndHeight);
    const unbondingEndHeight = applicationUnbondingEndHeight(timing, application);
    if (unbondingEndHeight > ctx.height) continue;
    returnStake(ctx, application, ports);
    applications.delete(ctx, application.address);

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
