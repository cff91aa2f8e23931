import { defineErrors, type RegisteredError } from "@satchel-chain/core";

const error = defineErrors("supplier");

export const invalidStake: RegisteredError = error(1101, "invalid supplier stake");
export const invalidAddress: RegisteredError = error(1102, "invalid address");
export const notFound: RegisteredError = error(1103, "supplier not found");
export const invalidServiceConfig: RegisteredError = error(1104, "invalid service configuration");
export const alreadyUnbonding: RegisteredError = error(1105, "the supplier is already unbonding");
export const serviceNotFound: RegisteredError = error(1106, "service not found");
export const invalidParam: RegisteredError = error(1107, "invalid parameter");
export const invalidServiceId: RegisteredError = error(1109, "invalid service id");
