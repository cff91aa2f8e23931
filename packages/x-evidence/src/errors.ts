import { defineErrors, type RegisteredError } from "@satchel-chain/core";

const error = defineErrors("evidence");

export const invalidEvidence: RegisteredError = error(3, "invalid evidence");
export const evidenceExists: RegisteredError = error(5, "this evidence is already on record");
