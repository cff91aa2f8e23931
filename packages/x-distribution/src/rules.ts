export type { DecCoins } from "./dec-coins.js";
export { feeShare, splitCommission } from "./split-fees.js";
