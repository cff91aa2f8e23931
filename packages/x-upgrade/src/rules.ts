export { type NeededUpgrade, upgradeNeeded } from "./needed.js";
export { planProblem } from "./plan.js";
export * from "./plan-info.js";
