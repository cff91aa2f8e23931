import { grouped } from "../format.js";
import { METRICS, type Metric, type Simulation } from "../simulate/metrics.js";
import { chart } from "./charts.js";
import { cellsOf, groups, headingsOf, newlyUnderstaked, scenarioOf } from "./figures.js";
import { html, type Markup } from "./markup.js";

const STYLE = html`
:root { color-scheme: light dark; --page: #f6f7f9; --card: #fff; --ink: #1b2130; --soft: #5b6478; --rule: #e0e3ea; --was: #aab1c0; --is: #2757d6 }
@media (prefers-color-scheme: dark) {
  :root { --page: #11141b; --card: #1a1f2a; --ink: #e7eaf1; --soft: #9ba4b8; --rule: #2c3342; --was: #596278; --is: #7ba0ff }
}
body { margin: 0 auto; max-width: 68rem; padding: 2rem 1rem; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif }
h1 { margin: 0; font-size: 1.6rem } h2 { margin: 2rem 0 .6rem; font-size: 1.1rem }
p, small { color: var(--soft); font-weight: 400 } p { margin: .4rem 0 .8rem; overflow-wrap: anywhere }
ul { margin: 0; padding-left: 1.2rem; overflow-wrap: anywhere } code { font: .9em ui-monospace, monospace }
.charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(17rem, 1fr)); gap: .8rem }
figure, .sheet { margin: 0; background: var(--card); border: 1px solid var(--rule); border-radius: 8px }
figure { padding: .8rem 1rem; break-inside: avoid } .sheet { overflow-x: auto }
figcaption { display: flex; justify-content: space-between; gap: 1rem; margin-bottom: .4rem; font-weight: 600 }
svg { display: block; width: 100% } text { fill: var(--soft); font-size: 12px } .value { fill: var(--ink) }
.without { fill: var(--was) } .with { fill: var(--is) } polyline { fill: none; stroke: var(--is); stroke-width: 2 }
.grid { stroke: var(--rule) } .now { stroke: var(--soft); stroke-dasharray: 4 4 }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; white-space: nowrap }
th, td { padding: .35rem 1rem; text-align: right; font-weight: 400 } tbody tr { border-top: 1px solid var(--rule) }
tr > :first-child { text-align: left } thead th { color: var(--soft) } th[colspan] { font-weight: 600; background: var(--page) }
`;

const CHARTS: readonly (readonly [Metric, string])[] = [
  ["suppliers", "Suppliers' pay"],
  ["validators", "Validators' pay"],
  ["dao", "The DAO's pay"],
  ["serviceOwners", "Service owners' pay"],
  ["stakingRewards", "Stakers' block rewards"],
  ["communityPool", "The community pool's"],
  ["burned", "Burned"],
  ["minted", "Minted"],
  ["netSupply", "Net supply"],
  ["overserviced", "Lost to overservicing"],
  ["proofsRequired", "Proofs required"],
  ["applicationsBelowMinimum", "Applications below minimum"],
  ["suppliersBelowMinimum", "Suppliers below minimum"],
  ["gatewaysBelowMinimum", "Gateways below minimum"],
];

const row = (head: Markup, cells: readonly string[]): Markup =>
  html`<tr><th scope="row">${head}</th>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`;

function sheet(title: string, headings: readonly string[], rows: readonly Markup[]): Markup {
  if (rows.length === 0) return html``;
  return html`<h2>${title}</h2><div class="sheet" tabindex="0" role="region" aria-label="${title}"><table>
    <thead><tr>${headings.map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>
    <tbody>${rows}</tbody></table></div>`;
}

function totals(simulation: Simulation): Markup {
  const headings = ["Total", ...headingsOf(simulation)];
  const rows = groups().flatMap(([group, metrics]) => [
    html`<tr><th colspan="${headings.length}">${group}</th></tr>`,
    ...metrics.map((metric) => {
      const { label, unit } = METRICS[metric];
      return row(html`${label} <small>${unit === "upokt" ? unit : ""}</small>`, cellsOf(simulation, metric));
    }),
  ]);
  return sheet("All totals", headings, rows);
}

function understaked(simulation: Simulation): Markup {
  const rows = newlyUnderstaked(simulation).map(({ role, address, stake, minimum, label }) =>
    row(html`<code>${address}</code>`, [role, grouped(stake), grouped(minimum), ...(simulation.sweep ? [label] : [])]),
  );
  const headings = ["Address", "role", "stake (upokt)", "minimum", ...(simulation.sweep ? ["first at"] : [])];
  return sheet("Below the minimum stake only with the change", headings, rows);
}

/** One page with no scripts, which loads nothing. */
export function simulationHtml(simulation: Simulation): string {
  const { chainId, changes, sweep, notes, baseline, runs } = simulation;
  const charted = CHARTS.filter(([metric]) => [baseline, ...runs].some((run) => run.totals[metric] !== "0"));
  const changed = changes.map(({ param, from, to }) => html`<li><code>${param}</code>: ${from} → <b>${to}</b></li>`);
  const legend = sweep
    ? html`<p>Across: <code>${sweep.param}</code>. The dashed line is the result without any change, at ${sweep.from}. Scales need not start at zero.</p>`
    : html``;
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Parameter simulation: ${chainId}</title><style>${STYLE}</style></head>
<body><main><h1>Parameter simulation</h1>
${[scenarioOf(simulation), ...notes].map((text) => html`<p>${text}</p>`)}
${changes.length > 0 ? html`<h2>The change</h2><ul>${changed}</ul>` : html``}
<h2>Results</h2>${legend}<div class="charts">${charted.map(([metric, title]) => chart(simulation, metric, title))}</div>
${totals(simulation)}
${understaked(simulation)}
</main></body></html>`.markup;
}
