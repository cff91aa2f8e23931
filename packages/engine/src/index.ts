export type * from "./engine.js";
export { EngineError, type EngineErrorCode, isEngineError } from "./errors.js";
