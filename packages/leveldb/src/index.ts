export { Damage } from "./damage.js";
export { LevelError, type LevelErrorCode } from "./errors.js";
export { checkFiles, checkTables } from "./files.js";
export { formatMarkOf, type Level, type LevelOptions, openLevel, runsOf } from "./open.js";
export { isSealed, seal, unseal } from "./seal.js";
