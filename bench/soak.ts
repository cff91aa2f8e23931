// Memory and disk over many sessions, with `--pruning everything`.
// npm run bench -- soak [--sessions 100] [--scale 1] [--seed TEXT]
import { parseArgs } from "node:util";
import { SATCHEL } from "./harness/node.js";
import { median, withRun } from "./harness/play.js";
import { Seed } from "./workload/accounts.js";
import { networkWorkload } from "./workload/network.js";

const ROWS = 10;

const { values: flags } = parseArgs({
  options: {
    sessions: { type: "string", default: "100" },
    scale: { type: "string", default: "1" },
    seed: { type: "string", default: "satchel" },
  },
});
const sessions = Number(flags.sessions);
const workload = networkWorkload(new Seed(flags.seed), { scale: Number(flags.scale), sessions });

/** Both rise and fall, with garbage collection and with compaction, so a row gives their range. */
const spread = (values: number[]): string =>
  [Math.min(...values), median(values), Math.max(...values)].map((value) => value.toFixed(0).padStart(4)).join(" ");

console.log(`MiB after each settlement, at ${flags.scale} times mainnet's size: least, median and most.`);
await withRun({ program: SATCHEL, flags: ["--pruning=everything"] }, workload, async (run) => {
  const memory: number[] = [];
  const disk: number[] = [];
  for (const step of workload.steps) {
    await run.play(step);
    if (step.label !== "settlement") continue;
    memory.push(run.node.memoryMiB("now"));
    disk.push(run.node.diskMiB());
    const settled = run.tally("settlement").times.length;
    if (memory.length < sessions / ROWS && settled < sessions) continue;
    console.log(
      `to session ${`${settled}`.padEnd(4)}  memory ${spread(memory.splice(0))}   disk ${spread(disk.splice(0))}`,
    );
  }
  console.log(`peak memory ${run.node.memoryMiB("peak").toFixed(0)} MiB`);
  console.log(`restart after a kill ${(await run.restart()).toFixed(0)} ms`);
});
