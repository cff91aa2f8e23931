import { defineErrors, type RegisteredError } from "@satchel-chain/core";

const error = defineErrors("proof");

export const invalidAddress: RegisteredError = error(1101, "invalid address");
export const supplierNotInSession: RegisteredError = error(1102, "the supplier is not in the session");
export const invalidRootHash: RegisteredError = error(1104, "invalid root hash");
export const claimNotFound: RegisteredError = error(1106, "claim not found");
export const proofNotFound: RegisteredError = error(1107, "proof not found");
export const invalidProof: RegisteredError = error(1108, "invalid proof");
export const invalidRelay: RegisteredError = error(1109, "invalid relay");
export const applicationNotFound: RegisteredError = error(1113, "application not found");
export const publicKeyNotFound: RegisteredError = error(1114, "public key not found");
export const invalidSessionHeader: RegisteredError = error(1115, "invalid session header");
export const invalidSessionId: RegisteredError = error(1116, "invalid session id");
export const invalidParamName: RegisteredError = error(1119, "unknown parameter");
export const invalidParam: RegisteredError = error(1120, "invalid parameter");
export const outsideClaimWindow: RegisteredError = error(1121, "outside the session's claim window");
export const outsideProofWindow: RegisteredError = error(1122, "outside the session's proof window");
export const supplierMismatch: RegisteredError = error(1123, "the relay is for another supplier");
export const serviceNotFound: RegisteredError = error(1125, "service not found");
export const computeUnitsMismatch: RegisteredError = error(1126, "the claim's compute units do not match its relays");
export const notEnoughFunds: RegisteredError = error(1127, "not enough funds to submit a proof");
export const proofNotRequired: RegisteredError = error(1129, "proof not required");
export const invalidRelayDifficulty: RegisteredError = error(1130, "the relay does not meet the difficulty");
