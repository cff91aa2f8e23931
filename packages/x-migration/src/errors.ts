import { defineErrors, type RegisteredError } from "@satchel-chain/core";

const error = defineErrors("migration");

export const invalidSigner: RegisteredError = error(1100, "the signer is not the governance authority");
export const importRefused: RegisteredError = error(1101, "cannot import the Morse accounts");
export const claimRefused: RegisteredError = error(1102, "cannot claim the Morse account");
export const applicationClaimRefused: RegisteredError = error(1104, "cannot claim the Morse application");
export const supplierClaimRefused: RegisteredError = error(1105, "cannot claim the Morse supplier");
export const invalidParam: RegisteredError = error(1106, "invalid parameter");
export const invalidMorseSignature: RegisteredError = error(1108, "invalid Morse signature");
export const recoveryRefused: RegisteredError = error(1109, "cannot recover the Morse account");
