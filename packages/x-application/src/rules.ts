export { applicationUnbondingEndHeight } from "@satchel-chain/x-shared/rules";
export { undelegationRetentionBlocks } from "./delegations.js";
export * from "./lifecycle.js";
export * from "./ring.js";
export { activeApplicationServices } from "./service-history.js";
export { MIN_PER_SESSION_SPEND_LIMIT, validateSpendLimit } from "./spend-limit.js";
