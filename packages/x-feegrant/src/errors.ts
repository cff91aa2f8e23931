import { defineErrors, type RegisteredError } from "@satchel-chain/core";

const error = defineErrors("feegrant");

export const limitExceeded: RegisteredError = error(2, "the fee is above the allowance");
export const expired: RegisteredError = error(3, "the allowance has expired");
export const invalidDuration: RegisteredError = error(4, "invalid duration");
export const noAllowance: RegisteredError = error(5, "no allowance is given");
export const noMessages: RegisteredError = error(6, "the list of allowed messages is empty");
export const messageNotAllowed: RegisteredError = error(7, "the allowance does not cover this message");
