// How long the CLI takes to start, beside an empty Node script.
// After a build: node --import tsx bench/cli.ts
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const RUNS = 21;
const HELP_BUDGET_MS = 100;

const satchel = process.env.SATCHEL_BIN || fileURLToPath(new URL("../apps/cli/bin/satchel.js", import.meta.url));
const home = mkdtempSync(join(tmpdir(), "satchel-bench-"));
const empty = join(home, "empty.mjs");
writeFileSync(empty, "");

function time(args: string[]): number {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args);
  if (status !== 0) throw new Error(`${args.join(" ")} failed: ${stderr}`);
  return performance.now() - start;
}

const median = (times: number[]): number => times.toSorted((a, b) => a - b)[times.length >> 1] ?? Number.NaN;

try {
  // In turns, so that a change in the machine's load falls on both.
  const pairs = Array.from({ length: RUNS }, () => [time([empty]), time([satchel, "--home", home, "--help"])] as const);
  const [node, help] = [median(pairs.map(([first]) => first)), median(pairs.map(([, second]) => second))];
  console.log(`empty script    ${node.toFixed(0)} ms`);
  console.log(
    `satchel --help  ${help.toFixed(0)} ms: ${(help - node).toFixed(0)} ms more, of ${HELP_BUDGET_MS} allowed`,
  );
  if (help - node > HELP_BUDGET_MS) process.exitCode = 1;
} finally {
  rmSync(home, { recursive: true });
}
