export * as evidenceErrors from "./errors.js";
export * from "./gen/index.js";
export { evidenceModule } from "./module.js";
export { evidenceMsgServer } from "./msg-server.js";
export type { EvidenceOptions, EvidencePorts } from "./ports.js";
