import { defineErrors, type RegisteredError } from "@satchel-chain/core";

const error = defineErrors("application");

export const invalidStake: RegisteredError = error(1101, "invalid application stake");
export const invalidAddress: RegisteredError = error(1102, "invalid application address");
export const notFound: RegisteredError = error(1104, "application not found");
export const invalidServiceConfigs: RegisteredError = error(1106, "invalid services");
export const gatewayNotFound: RegisteredError = error(1107, "gateway not found");
export const invalidGatewayAddress: RegisteredError = error(1108, "invalid gateway address");
export const alreadyDelegated: RegisteredError = error(1109, "already delegated to this gateway");
export const maxDelegatedGateways: RegisteredError = error(1110, "too many gateways");
export const notDelegated: RegisteredError = error(1111, "not delegated to this gateway");
export const isUnstaking: RegisteredError = error(1112, "the application is unbonding");
export const duplicateAddress: RegisteredError = error(1113, "duplicate application address");
export const hasPendingTransfer: RegisteredError = error(1114, "the application is being transferred");
export const paramInvalid: RegisteredError = error(1115, "invalid parameter");
export const invalidPerSessionSpendLimit: RegisteredError = error(1118, "invalid spend limit");
