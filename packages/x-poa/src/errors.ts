import { defineErrors, type RegisteredError } from "@satchel-chain/core";

const define = defineErrors("poa");

export const stakingNotAllowed: RegisteredError = define(1, "this chain's admin chooses the validators, not stake");
export const powerTooLow: RegisteredError = define(2, "the power must be at least 1000000");
export const notAdmin: RegisteredError = define(3, "the signer is not the admin");
export const unsafePower: RegisteredError = define(4, "too much power would change in one block");
export const withdrawalNotAllowed: RegisteredError = define(5, "delegators cannot withdraw rewards on this chain");
export const alreadyPending: RegisteredError = define(6, "the validator is already pending");
