export * from "./gen/index.js";
export { type MintOptions, mintModule } from "./module.js";
export { mintMsgServer } from "./msg-server.js";
export { mintParams } from "./params.js";
export type { MintPorts } from "./ports.js";
