// How long `satchel localnet --block-time 0 --sessions 1` takes, from the start of its process to the end.
// After a build: node --import tsx bench/localnet.ts [runs]
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const BIN = process.env.SATCHEL_BIN || fileURLToPath(new URL("../apps/cli/bin/satchel.js", import.meta.url));
const ARGS = ["localnet", "--block-time", "0", "--sessions", "1", "--random-ports"];
const runs = Number(process.argv[2] ?? 7);

const times = Array.from({ length: runs }, () => {
  const since = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...ARGS], { encoding: "utf8" });
  assert.equal(status, 0, stderr);
  assert.match(stdout, /Session 2 settled {3}/);
  return Math.round(performance.now() - since);
}).sort((a, b) => a - b);

console.log(`Milliseconds, over ${runs} runs of satchel ${ARGS.join(" ")}`);
console.table([{ fastest: times[0], median: times[runs >> 1], slowest: times.at(-1), target: 3000 }]);
