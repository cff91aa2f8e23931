import { defineErrors, type RegisteredError } from "@satchel-chain/core";

const error = defineErrors("tokenomics");

export const invalidSigner: RegisteredError = error(1100, "the signer is not the governance authority");
export const invalidAuthorityAddress: RegisteredError = error(1101, "invalid authority address");
export const invalidSessionHeader: RegisteredError = error(1103, "the claim's session header is invalid");
export const supplierNotFound: RegisteredError = error(1105, "supplier not found");
export const applicationNotFound: RegisteredError = error(1106, "application not found");
export const invalidParams: RegisteredError = error(1108, "invalid parameters");
export const invalidRootHash: RegisteredError = error(1109, "the claim's root hash is invalid");
export const invalidApplicationStake: RegisteredError = error(1110, "the application cannot be charged");
export const invalidParamName: RegisteredError = error(1111, "unknown parameter");
export const invalidParam: RegisteredError = error(1112, "invalid parameter");
export const serviceNotFound: RegisteredError = error(1115, "service not found");
export const tokenLogicFailed: RegisteredError = error(1119, "a token logic module failed");
