export { cancellationCharge, leastDeposits, leastInitialDeposit, requiredDeposit } from "./deposit-amounts.js";
export { statedHeadings } from "./metadata.js";
export * from "./tally.js";
export * from "./vote-options.js";
