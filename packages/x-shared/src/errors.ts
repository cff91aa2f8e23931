import { defineErrors, type RegisteredError } from "@satchel-chain/core";

const error = defineErrors("shared");

export const invalidSigner: RegisteredError = error(1100, "the signer is not the governance authority");
export const invalidAddress: RegisteredError = error(1101, "invalid address");
export const paramNameInvalid: RegisteredError = error(1102, "unknown parameter");
export const paramInvalid: RegisteredError = error(1103, "invalid parameter");
export const unauthorizedSupplierUpdate: RegisteredError = error(1105, "the signer may not change this supplier");
export const invalidRevShare: RegisteredError = error(1106, "invalid revenue share");
export const invalidService: RegisteredError = error(1107, "invalid service");
export const invalidServiceId: RegisteredError = error(1108, "invalid service id");
export const invalidServiceName: RegisteredError = error(1109, "invalid service name");
export const invalidComputeUnitsPerRelay: RegisteredError = error(1110, "invalid compute units per relay");
export const invalidServiceMetadata: RegisteredError = error(1111, "invalid metadata");
