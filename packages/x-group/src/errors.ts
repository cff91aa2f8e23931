import { defineErrors, type RegisteredError } from "@satchel-chain/core";

const error = defineErrors("group");

export const empty: RegisteredError = error(2, "missing");
export const duplicate: RegisteredError = error(3, "listed twice");
export const tooLong: RegisteredError = error(4, "over the limit");
export const invalid: RegisteredError = error(6, "invalid value");
export const unauthorized: RegisteredError = error(7, "unauthorized");
export const expired: RegisteredError = error(9, "expired");

// The SDK's module lets the errors of its own libraries through.
export const invalidDecimal: RegisteredError = defineErrors("math")(10, "invalid decimal");
export const alreadyExists: RegisteredError = defineErrors("legacy_orm")(13, "already exists");
