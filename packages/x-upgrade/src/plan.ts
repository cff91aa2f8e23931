import { fromTimestamp, ZERO_TIME } from "@satchel-chain/core";
import type { Plan } from "./gen/index.js";

/** Why no chain would schedule the plan; nothing if it is well formed. A chain does not look at its `info`. */
export function planProblem(plan: Plan): string | undefined {
  if (fromTimestamp(plan.time) !== ZERO_TIME) return "time: a plan is scheduled by height alone";
  if (plan.upgradedClientState) return "upgraded_client_state: must be left out";
  if (plan.name === "") return "name: missing";
  return plan.height > 0n ? undefined : "height: must be above 0";
}
