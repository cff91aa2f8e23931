export type { SimulatedKeepers } from "./mempool.js";
export { formatReport, type OperationCount, type Report } from "./report.js";
export { type SimulationOptions, simulate } from "./simulate.js";
