// What every form of the report says, before it is laid out.
import { counted, grouped } from "../format.js";
import {
  METRIC_NAMES,
  METRICS,
  type Metric,
  type Run,
  type Simulation,
  type Understaked,
} from "../simulate/metrics.js";

export const groups = (): [string, Metric[]][] =>
  [...new Set(METRIC_NAMES.map((name) => METRICS[name].group))].map((group) => [
    group,
    METRIC_NAMES.filter((name) => METRICS[name].group === group),
  ]);

export const signed = (value: bigint): string => (value > 0n ? `+${grouped(value)}` : grouped(value));

export const differenceOf = (metric: Metric, before: Run, after: Run): bigint =>
  BigInt(after.totals[metric]) - BigInt(before.totals[metric]);

/** Empty where there is no difference, or where the amount before is not positive and a percentage would mislead. */
export function percentOf(metric: Metric, before: Run, after: Run): string {
  const [base, difference] = [Number(before.totals[metric]), Number(differenceOf(metric, before, after))];
  if (base <= 0 || difference === 0) return "";
  const size = Math.abs((100 * difference) / base);
  if (size < 0.01) return "≈0%";
  return `${difference > 0 ? "+" : "-"}${size.toLocaleString("en-US", { maximumFractionDigits: size < 100 ? 2 : 0 })}%`;
}

export const headingsOf = ({ sweep, runs }: Simulation): string[] =>
  sweep ? [`now (${sweep.from})`, ...runs.map(({ label }) => label)] : ["without", "with", "difference", "%"];

export function cellsOf({ sweep, baseline, runs }: Simulation, metric: Metric): string[] {
  const totals = [baseline, ...runs].map((run) => grouped(run.totals[metric]));
  if (sweep) return totals;
  return [
    ...totals,
    ...runs.flatMap((run) => [signed(differenceOf(metric, baseline, run)), percentOf(metric, baseline, run)]),
  ];
}

export function scenarioOf({ chainId, height, workload }: Simulation): string {
  const { blocks, services, applications, suppliers, missedProofs } = workload;
  const actors = `${counted(services, "service")}, ${counted(applications, "application")} and ${counted(suppliers, "supplier")}`;
  const missed = `${Number((100 * missedProofs).toPrecision(6))}% of required proofs are missed`;
  return `${chainId}${height === "0" ? "" : ` at block ${height}`}: ${actors}, with ${grouped(blocks)} blocks of traffic; ${missed}.`;
}

/** Who is below a minimum stake in some run and not without the change, with the first such run. */
export function newlyUnderstaked({ baseline, runs }: Simulation): (Understaked & { label: string })[] {
  const seen = new Set(baseline.belowMinimum.map(({ role, address }) => role + address));
  return runs.flatMap(({ label, belowMinimum }) =>
    belowMinimum.flatMap((actor) => {
      if (seen.has(actor.role + actor.address)) return [];
      seen.add(actor.role + actor.address);
      return { ...actor, label };
    }),
  );
}
