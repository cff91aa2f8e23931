// What each kind of work costs at mainnet's size, and at ten times that.
// npm run bench -- growth [--scale 10] [--seed TEXT]
import { parseArgs } from "node:util";
import { SATCHEL } from "./harness/node.js";
import { median, sum, withRun } from "./harness/play.js";
import { Seed } from "./workload/accounts.js";
import { networkWorkload } from "./workload/network.js";

const { values: flags } = parseArgs({
  options: { scale: { type: "string", default: "10" }, seed: { type: "string", default: "satchel" } },
});

function measure(scale: number, sessions: number): Promise<Record<string, number>> {
  const workload = networkWorkload(new Seed(flags.seed), { scale, sessions });
  return withRun({ program: SATCHEL }, workload, async (run) => {
    for (const step of workload.steps) await run.play(step);
    const each = (label: string): number => (1000 * sum(run.tally(label).times)) / run.tally(label).items;
    const claimed = sum(["claims", "proofs", "settlement"].flatMap((label) => run.tally(label).times));
    return {
      "stake a supplier, µs": each("staking"),
      "session query, µs": each("session queries"),
      "make a claim, µs": each("claims"),
      "prove a claim, µs": each("proofs"),
      "settle a claim, µs": each("settlement"),
      "a claim in all, µs": (1000 * claimed) / run.tally("claims").items,
      "empty block, median, µs": 1000 * median(run.tally("empty").times),
      "peak memory, MiB": run.node.memoryMiB("peak"),
      "restart after a kill, ms": median([await run.restart(), await run.restart(), await run.restart()]),
    };
  });
}

// The small network runs more sessions, or the time that V8 takes to compile would flatter the large one.
const small = await measure(1, 4);
const large = await measure(Number(flags.scale), 1);
const rows = Object.entries(small).map(([name, base]) => {
  const grown = large[name] ?? Number.NaN;
  const growth = Number((grown / base).toFixed(2));
  return [name, { mainnet: Math.round(base), [`${flags.scale} times`]: Math.round(grown), growth }];
});
console.table(Object.fromEntries(rows));
