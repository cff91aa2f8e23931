export * as crisisErrors from "./errors.js";
export * from "./gen/index.js";
export { crisisModule } from "./module.js";
export { crisisMsgServer } from "./msg-server.js";
export type { CrisisPorts, CrisisSettings } from "./ports.js";
