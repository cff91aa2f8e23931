import { METRICS, type Metric, type Run, type Simulation } from "../simulate/metrics.js";
import { percentOf } from "./figures.js";
import { html, type Markup } from "./markup.js";

const WIDTH = 300;

const short = (value: number, digits = 4): string =>
  value.toLocaleString("en-US", {
    notation: Math.abs(value) < 10_000 ? "standard" : "compact",
    maximumSignificantDigits: digits,
  });

type Measure = (run: Run) => number;

/** Maps the range of some values onto a stretch of the drawing. */
function scale(values: readonly number[], from: number, to: number): (value: number) => number {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return (value) =>
    Number((most === least ? (from + to) / 2 : from + ((value - least) / (most - least)) * (to - from)).toFixed(1));
}

function bars(runs: readonly Run[], amountIn: Measure): Markup {
  const x = scale([0, ...runs.map((run) => amountIn(run))], 56, WIDTH - 58);
  const rows = runs.map((run, index) => {
    const [value, y] = [amountIn(run), 6 + 30 * index];
    return html`<text y="${y + 15}">${run.label}</text>
      <rect class="${index ? "with" : "without"}" x="${Math.min(x(0), x(value))}" y="${y}" width="${Math.max(1, Math.abs(x(value) - x(0)))}" height="22" rx="3"/>
      <text class="value" x="${WIDTH}" y="${y + 15}" text-anchor="end">${short(value)}</text>`;
  });
  return html`<svg viewBox="0 0 ${WIDTH} 64" aria-hidden="true">${rows}</svg>`;
}

function line({ baseline, runs }: Simulation, amountIn: Measure): Markup {
  const points = runs.map((run) => ({ at: Number(run.label), value: amountIn(run) }));
  const now = amountIn(baseline);
  const [steps, values] = [points.map(({ at }) => at), [now, ...points.map(({ value }) => value)]];
  const [x, y] = [scale(steps, 66, WIDTH - 22), scale(values, 112, 12)];
  const ends = (all: readonly number[]): number[] => [...new Set([Math.min(...all), Math.max(...all)])];
  return html`<svg viewBox="0 0 ${WIDTH} 140" aria-hidden="true">
    ${ends(values).map((value) => html`<path class="grid" d="M58 ${y(value)}H${WIDTH}"/><text x="52" y="${y(value) + 4}" text-anchor="end">${short(value)}</text>`)}
    ${ends(steps).map((at) => html`<text x="${x(at)}" y="134" text-anchor="middle">${short(at)}</text>`)}
    <path class="now" d="M58 ${y(now)}H${WIDTH}"/>
    <polyline points="${points.map(({ at, value }) => `${x(at)},${y(value)}`).join(" ")}"/>
    ${points.map(({ at, value }) => html`<circle class="with" cx="${x(at)}" cy="${y(value)}" r="3.5"><title>${at}: ${short(value, 7)}</title></circle>`)}
  </svg>`;
}

export function chart(simulation: Simulation, metric: Metric, title: string): Markup {
  const { sweep, baseline, runs } = simulation;
  const [first = baseline] = runs;
  const isSame = first.totals[metric] === baseline.totals[metric];
  const change = sweep ? "" : isSame ? "no change" : percentOf(metric, baseline, first);
  const isMoney = METRICS[metric].unit === "upokt";
  const isInPokt = isMoney && [baseline, ...runs].some((run) => Math.abs(Number(run.totals[metric])) >= 1e6);
  const amountIn: Measure = (run) => Number(run.totals[metric]) / (isInPokt ? 1e6 : 1);
  return html`<figure>
    <figcaption><span>${title} <small>${isInPokt ? "POKT" : isMoney ? "upokt" : ""}</small></span><b>${change}</b></figcaption>
    ${sweep ? line(simulation, amountIn) : bars([baseline, first], amountIn)}
  </figure>`;
}
