import { defineErrors, type RegisteredError } from "@satchel-chain/core";

const error = defineErrors("slashing");

export const stillJailed: RegisteredError = error(4, "the validator must stay in jail");
export const notJailed: RegisteredError = error(5, "the validator is not jailed");
export const selfDelegationTooLow: RegisteredError = error(7, "the operator's own stake is below its minimum");
