import { inUpokt } from "../format.js";
import { METRICS, type Simulation } from "../simulate/metrics.js";
import { columns, indented, paragraphs } from "./columns.js";
import { cellsOf, groups, headingsOf, newlyUnderstaked, scenarioOf } from "./figures.js";

const MAX_LISTED = 10;

function understakedLines(simulation: Simulation): string[] {
  const actors = newlyUnderstaked(simulation);
  if (actors.length === 0) return [];
  const rows = actors
    .slice(0, MAX_LISTED)
    .map(({ role, address, stake, label }) => [role, address, inUpokt(stake), simulation.sweep ? `at ${label}` : ""]);
  const rest = actors.length > MAX_LISTED ? [`and ${actors.length - MAX_LISTED} more, which JSON and HTML list`] : [];
  return [
    "Below the minimum stake only with the change:",
    ...indented([...columns(rows, (column) => column === 2), ...rest]),
  ];
}

/** For a terminal. */
export function simulationTable(simulation: Simulation): string {
  const { changes, sweep, notes } = simulation;
  const rows = groups().flatMap(([group, metrics]) => [
    [group],
    ...metrics.map((metric) => {
      const { label, unit } = METRICS[metric];
      return [`  ${label}${unit === "upokt" ? " (upokt)" : ""}`, ...cellsOf(simulation, metric)];
    }),
  ]);
  return paragraphs([
    [scenarioOf(simulation), ...notes],
    [
      ...columns(changes.map(({ param, from, to }) => [param, `${from} → ${to}`])),
      ...(sweep ? [`Sweep of ${sweep.param}`] : changes.length === 0 ? ["No simulated parameter changes."] : []),
    ],
    columns([["", ...headingsOf(simulation)], ...rows], (column) => column > 0),
    understakedLines(simulation),
  ]);
}
