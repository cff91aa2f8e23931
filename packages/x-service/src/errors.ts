import { defineErrors, type RegisteredError } from "@satchel-chain/core";

const error = defineErrors("service");

export const invalidAddress: RegisteredError = error(1102, "invalid address");
export const missingId: RegisteredError = error(1103, "missing service id");
export const notEnoughFunds: RegisteredError = error(1108, "not enough funds to add a service");
export const invalidRelayResponse: RegisteredError = error(1110, "invalid relay response");
export const invalidRelayRequest: RegisteredError = error(1111, "invalid relay request");
export const invalidOwnerAddress: RegisteredError = error(1113, "invalid owner");
export const paramInvalid: RegisteredError = error(1115, "invalid parameter");
export const notFound: RegisteredError = error(1117, "service not found");
export const unauthorized: RegisteredError = error(1118, "the signer does not own the service");
