export * from "./gen/index.js";
export { vestingModule } from "./module.js";
export { msgServer } from "./msg-server.js";
export type { VestingAccounts, VestingBank, VestingPorts } from "./ports.js";
export * from "./rules.js";
