import { type MsgHandler, make, requireAuthority, requirePackedAs, sdkErrors } from "@satchel-chain/core";
import { invalidSigner } from "../errors.js";
import { type MsgSoftwareUpgrade, type MsgSoftwareUpgradeResponse, PlanSchema } from "../gen/index.js";
import { planProblem } from "../plan.js";
import { appliedHeights, currentPlan } from "../state.js";

/** Replaces any earlier plan. One for the current height runs in the next block. */
export const softwareUpgrade: MsgHandler<MsgSoftwareUpgrade, MsgSoftwareUpgradeResponse> = {
  validate: ({ plan }) => requirePackedAs(plan?.upgradedClientState, [], "a client state"),
  handle(ctx, { authority, plan = make(PlanSchema) }) {
    requireAuthority(ctx, authority, invalidSigner);
    const problem = planProblem(plan);
    if (problem) throw sdkErrors.invalidRequest(`plan.${problem}`);
    // A failed proposal's event holds this text, so it is pocketd's.
    if (plan.height < ctx.height) throw sdkErrors.invalidRequest("upgrade cannot be scheduled in the past");
    if (appliedHeights.has(ctx, plan.name))
      throw sdkErrors.invalidRequest(`plan.name: ${plan.name} was already applied`);
    currentPlan.set(ctx, plan);
  },
};
