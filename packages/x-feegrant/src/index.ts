export * as feegrantErrors from "./errors.js";
export * from "./gen/index.js";
export type { FeegrantKeeper } from "./keeper.js";
export { feegrantModule } from "./module.js";
export { msgServer } from "./msg-server.js";
export type { FeegrantAccounts, FeegrantBank, FeegrantPorts } from "./ports.js";
export * from "./rules.js";
