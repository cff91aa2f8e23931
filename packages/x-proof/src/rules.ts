export { type AccountKey, checkProof, type OpenedProof, openProof, type ProofFacts } from "./rules/check-proof.js";
export { type ClaimWorth, claimWorth, hasComputeUnitsOf, type Price } from "./rules/claim-worth.js";
export { proofPath, proofRequirement, proofSample, proofSeedHeight } from "./rules/proof-requirement.js";
