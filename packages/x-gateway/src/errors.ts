import { defineErrors, type RegisteredError } from "@satchel-chain/core";

const error = defineErrors("gateway");

export const invalidAddress: RegisteredError = error(1101, "invalid gateway address");
export const invalidStake: RegisteredError = error(1102, "invalid gateway stake");
export const notFound: RegisteredError = error(1104, "gateway not found");
export const paramInvalid: RegisteredError = error(1105, "invalid parameter");
export const isUnstaking: RegisteredError = error(1107, "the gateway is unbonding");
