// npm run bench                       every benchmark
// npm run bench -- chain growth       some of them
// npm run bench -- soak --scale 0.1   one, with its own options
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const BENCHMARKS = [
  "recordings",
  "chain",
  "storage",
  "catching-up",
  "queries",
  "stress",
  "growth",
  "joining",
  "soak",
  "relayminer",
  "gateway",
  "earnings",
  "devnet",
  "localnet",
  "cli",
];

const args = process.argv.slice(2);
const firstOption = args.findIndex((arg) => !BENCHMARKS.includes(arg));
const options = firstOption < 0 ? [] : args.splice(firstOption);
if (options.length > 0 && args.length !== 1) {
  console.error(`Error: name any of ${BENCHMARKS.join(", ")}. ${JSON.stringify(options[0])} is none of them.`);
  console.error("Options may follow when there is one name.");
  process.exit(2);
}

// Each has a process of its own, so that none inherits another's heap or compiled code.
for (const name of args.length > 0 ? args : BENCHMARKS) {
  console.log(`\n# ${name}`);
  const script = fileURLToPath(new URL(`${name}.ts`, import.meta.url));
  // These borrow test helpers, which import source files.
  const conditions = ["joining", "relayminer", "gateway"].includes(name) ? ["--conditions=satchel-source"] : [];
  const command = [...conditions, "--import", "tsx", script, ...options];
  if (spawnSync(process.execPath, command, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
