export { type Decision, type DecisionPolicy, decide, readDecisionPolicy } from "./decision-policy.js";
export { policyAddressBytes } from "./policy-address.js";
export type { Weight } from "./weight.js";
