import { defineErrors, type RegisteredError } from "@satchel-chain/core";

const error = defineErrors("distribution");

export const noStartingInfo: RegisteredError = error(5, "the delegation has no record of rewards");
export const noCommission: RegisteredError = error(7, "there is no commission to withdraw");
export const withdrawAddressDisabled: RegisteredError = error(8, "withdraw addresses cannot be changed on this chain");
export const poolTooSmall: RegisteredError = error(9, "the community pool does not hold that much");
