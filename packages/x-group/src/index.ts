export * as groupErrors from "./errors.js";
export * from "./gen/index.js";
export { groupModule } from "./module.js";
export { groupMsgServer } from "./msg-server.js";
export type { GroupPorts, GroupSettings } from "./ports.js";
