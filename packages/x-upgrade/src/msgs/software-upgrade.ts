import { type MsgHandler, make, requireAuthority, sdkErrors } from "@satchel-chain/core";
import { invalidSigner } from "../errors.js";
import { type MsgSoftwareUpgrade, type MsgSoftwareUpgradeResponse, PlanSchema } from "../gen/index.js";
import { planProblem } from "../plan.js";
import { appliedHeights, currentPlan } from "../state.js";

/** Replaces any earlier plan. One for the current height runs in the next block. */
export const softwareUpgrade: MsgHandler<MsgSoftwareUpgrade, MsgSoftwareUpgradeResponse> = {
  handle(ctx, { authority, plan = make(PlanSchema) }) {
    requireAuthority(ctx, authority, invalidSigner);
    const problem = planProblem(plan);
    if (problem) throw sdkErrors.invalidRequest(`plan.${problem}`);
    if (plan.height < ctx.height) throw sdkErrors.invalidRequest(`plan.height: ${plan.height} has passed`);
    if (appliedHeights.has(ctx, plan.name))
      throw sdkErrors.invalidRequest(`plan.name: ${plan.name} was already applied`);
    currentPlan.set(ctx, plan);
  },
};
