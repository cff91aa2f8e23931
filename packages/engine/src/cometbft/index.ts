export { requireCometBinary } from "./binary.js";
export type { CometConfig, CometEngineOptions } from "./options.js";
export { freeLoopbackAddress } from "./ports.js";
export { type CometEngine, startCometEngine } from "./start.js";
