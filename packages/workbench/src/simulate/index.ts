export { simulationCsv } from "../report/csv.js";
export { simulationHtml } from "../report/page.js";
export { simulationTable } from "../report/table.js";
export type { Metric, Run, Simulation, Understaked } from "./metrics.js";
export { type SimulateOptions, simulate } from "./simulate.js";
