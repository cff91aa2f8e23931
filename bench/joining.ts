// What importing and forking a home cost at mainnet's size, and at ten times that. It needs Linux for the memory.
// npm run bench -- joining [--scale 10] [--base 1] [--keep DIR] [--seed TEXT]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { formatCometGenesis } from "@satchel-chain/engine";
import { MultiStore } from "@satchel-chain/store";
import { writeSdkData } from "../packages/node-kit/test/sdk-data.js";
import { inputFolder, scratchFolder } from "./harness/inputs.js";
import { SATCHEL } from "./harness/node.js";
import { withRun } from "./harness/play.js";
import { rounded } from "./harness/table.js";
import { cpuSeconds, diskMiB, memoryMiB } from "./harness/usage.js";
import { Seed } from "./workload/accounts.js";
import { networkWorkload } from "./workload/network.js";

const { values: flags } = parseArgs({
  options: {
    base: { type: "string", default: "1" },
    scale: { type: "string", default: "10" },
    keep: { type: "string" },
    seed: { type: "string", default: "satchel" },
  },
});

/** Until the command prints its first line, which both do once they have done their work. */
async function cost(what: string, args: readonly string[]): Promise<Record<string, number>> {
  const began = performance.now();
  const child = spawn(SATCHEL, [...args, "--log_level=error"], { stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  let [cpu, peak] = [Number.NaN, Number.NaN];
  // Once it has ended, the last sample stands.
  function sample(): void {
    cpu = cpuSeconds(child.pid) || cpu;
    peak = memoryMiB(child.pid, "peak") || peak;
  }
  const sampler = setInterval(sample, 20);
  const hasPrinted = await Promise.race([
    once(child.stdout, "data").then(() => true),
    once(child, "close").then(() => false),
  ]);
  const seconds = (performance.now() - began) / 1000;
  sample();
  clearInterval(sampler);
  child.kill("SIGKILL");
  await exited;
  if (!hasPrinted) throw new Error(`satchel ${args.join(" ")} failed`);
  return { [`${what}, s`]: seconds, [`${what}, CPU s`]: cpu, [`${what}, peak MiB`]: peak };
}

/** Runs one session of the workload, and keeps every height. */
function makeChain(dir: string, scale: number): Promise<void> {
  const workload = networkWorkload(new Seed(flags.seed), { scale, sessions: 1 });
  return withRun({ program: SATCHEL }, workload, async (run) => {
    for (const step of workload.steps) if ("block" in step) await run.play({ ...step, isUnseen: true });
    await run.node.kill();
    cpSync(run.node.stateDir, join(dir, "state"), { recursive: true });
    writeFileSync(join(dir, "genesis.json"), formatCometGenesis(workload.genesis));
  });
}

async function writeAsPocketd(chain: string, home: string): Promise<void> {
  const store = await MultiStore.open({ dir: join(chain, "state") });
  await writeSdkData(store, join(home, "data"), readFileSync(join(chain, "genesis.json"), "utf8"));
  await store.close();
}

async function measure(scale: number): Promise<Record<string, number>> {
  const chain = await inputFolder(flags.keep, `state-${scale}-${flags.seed}`, (dir) => makeChain(dir, scale));
  const old = await inputFolder(flags.keep, `home-${scale}-${flags.seed}`, (home) => writeAsPocketd(chain, home));
  const forking = ["localnet", "--fork", old, "--home", scratchFolder(), "--random-ports", "--no-traffic", "--json"];
  return {
    "application.db, MiB": diskMiB(join(old, "data/application.db")),
    ...(await cost("import-home", ["import-home", old, "--home", scratchFolder()])),
    ...(await cost("localnet --fork", forking)),
  };
}

const [base, grown] = [Number(flags.base), Number(flags.base) * Number(flags.scale)];
const [small, large] = [await measure(base), await measure(grown)];
const rows = Object.entries(small).map(([name, value]) => {
  const other = large[name] ?? Number.NaN;
  return [
    name,
    { [`${base} × mainnet`]: rounded(value), [`${grown} × mainnet`]: rounded(other), growth: rounded(other / value) },
  ];
});
console.table(Object.fromEntries(rows));
