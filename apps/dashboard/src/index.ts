export type { Controls, RelaySeat } from "./controls.js";
export { type Dashboard, type DashboardOptions, startDashboard } from "./server/start.js";
