import { defineErrors, type RegisteredError } from "@satchel-chain/core";

const error = defineErrors("distribution");

export const noStartingInfo: RegisteredError = error(5, "the delegation has no record of rewards");
export const noCommission: RegisteredError = error(7, "there is no commission to withdraw");
export const withdrawAddressDisabled: RegisteredError = error(8, "withdraw addresses cannot be changed on this chain");
/** A failed proposal's event holds this text, so it is pocketd's. */
export const poolTooSmall: RegisteredError = error(9, "community pool does not have sufficient coins to distribute");
