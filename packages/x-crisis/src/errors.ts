import { defineErrors, type RegisteredError } from "@satchel-chain/core";

export const unknownInvariant: RegisteredError = defineErrors("crisis")(3, "unknown invariant");
