export * from "./gen/index.js";
export { consensusModule } from "./module.js";
export { consensusMsgServer } from "./msg-server.js";
