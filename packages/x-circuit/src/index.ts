export * from "./gen/index.js";
export { circuitModule } from "./module.js";
export { circuitMsgServer } from "./msg-server.js";
