export { apportion, type Holding } from "./rules/apportion.js";
export { amountCoveredBy, inflationOn, stakeCostOf } from "./rules/inflation.js";
export { type Batch, batchOperations, type Operation, type OperationType } from "./rules/operations.js";
export { type Portions, portionOf, splitAmount } from "./rules/portions.js";
export {
  type BudgetFacts,
  type CappedClaim,
  capClaim,
  type SessionBudget,
  sessionBudget,
} from "./rules/session-budget.js";
export { type RevenueShare, revenueShareProblem, splitRevenue } from "./rules/split-revenue.js";
export {
  type BondedValidator,
  rewardPayments,
  type ValidatorReward,
  validatorRewards,
} from "./rules/validator-rewards.js";
export { applyTokenLogic, type ClaimOutcome } from "./token-logic/apply-token-logic.js";
export { burnEqualsMint } from "./token-logic/burn-equals-mint.js";
export { defaultTokenLogic } from "./token-logic/defaults.js";
export { globalMint, reimbursementRequest } from "./token-logic/global-mint.js";
export type { Ledger, PayableClaim, TokenLogicModule } from "./token-logic/token-logic-module.js";
