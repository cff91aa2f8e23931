export * from "./gen/index.js";
export { consensusParamsProblem, voteExtensionsProblem } from "./limits.js";
export { consensusModule } from "./module.js";
export { consensusMsgServer } from "./msg-server.js";
