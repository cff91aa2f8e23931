import { defineErrors, type RegisteredError } from "@satchel-chain/core";

export const unknownSubspace: RegisteredError = defineErrors("params")(2, "unknown subspace");
