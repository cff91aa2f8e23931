import { defineErrors, type RegisteredError } from "@satchel-chain/core";

const error = defineErrors("session");

export const notAvailable: RegisteredError = error(1101, "cannot work out the session");
export const applicationNotFound: RegisteredError = error(1102, "application not found");
export const notStakedForService: RegisteredError = error(1103, "the application is not staked for the service");
export const noSuppliers: RegisteredError = error(1104, "the session has no suppliers");
export const invalidApplicationAddress: RegisteredError = error(1105, "invalid application address");
export const invalidHeight: RegisteredError = error(1107, "invalid block height");
export const invalidSessionId: RegisteredError = error(1108, "invalid session id");
export const applicationNotActive: RegisteredError = error(1109, "the application is not active");
export const invalidParam: RegisteredError = error(1110, "invalid parameter");
