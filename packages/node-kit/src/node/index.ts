export { readGenesisText } from "../genesis/file.js";
export { copyLastState, requireStateIn } from "../import/fork.js";
export { type Imported, type ImportOptions, importHome } from "../import/index.js";
export { type FindOverride, loadSettings } from "../settings/load.js";
export type { Endpoint, NodeSettings } from "../settings/types.js";
export { isPlannedHalt } from "./halts.js";
export { type RunningNode, type StartOptions, startNode } from "./start.js";
