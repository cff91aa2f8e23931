import { defineErrors, type RegisteredError } from "@satchel-chain/core";

const error = defineErrors("upgrade");

export const noModuleVersion: RegisteredError = error(2, "no version is recorded for the module");
export const invalidSigner: RegisteredError = error(6, "the signer is not the upgrade authority");
