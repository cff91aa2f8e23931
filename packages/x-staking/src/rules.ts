export { checkCommissionChange, checkCommissionRates, commissionRateOf } from "./commission.js";
export { type ConsensusKey, consensusAddressOf, operatorAccount, readConsensusKey } from "./consensus-key.js";
export { DO_NOT_MODIFY } from "./description.js";
export { checkNewValidator } from "./new-validator.js";
export {
  issueShares,
  powerOf,
  redeemShares,
  type Stake,
  sharesFromTokens,
  TOKENS_PER_POWER,
  tokensFromShares,
  tokensFromSharesTruncated,
} from "./shares.js";
