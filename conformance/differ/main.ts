import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { type Activity, explore } from "./explore.js";
import { GENERATORS } from "./generators/index.js";
import { satchelInProcess } from "./peers/in-process.js";
import { Halt, Unsure } from "./peers/peer.js";
import { startProgram } from "./peers/program.js";
import { writeTranscript } from "./recording.js";
import { shrink } from "./shrink.js";
import { Tally } from "./tally.js";
import { type Setup, Trial } from "./trial.js";

const DIFFERENCES_SHOWN = 6;
const MOST_IDLE_SEEDS = 4;

function count(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

function share(text: string): number {
  if (!(Number(text) >= 0 && Number(text) <= 1)) throw new InvalidArgumentError("It must be from 0 to 1.");
  return Number(text);
}

function pattern(text: string): RegExp {
  try {
    return new RegExp(text.replaceAll(",", "|"));
  } catch {
    throw new InvalidArgumentError("It must be a list of regular expressions.");
  }
}

const program: Command = new Command("npm run differ --")
  .description("Sends the same random blocks to the pocketd at $POCKETD and to Satchel, and compares what they do.")
  .option("--seed <number>", "the first seed; each is a new chain", count, 1)
  .option("--txs <number>", "start no more seeds after this many transactions", count, 5000)
  .option("--blocks <number>", "blocks for each seed", count, 60)
  .option("--block-size <number>", "transactions drafted for each block", count, 130)
  .option("--only <patterns>", "only these message types, such as staking,gov.v1.MsgVote", pattern)
  .option("--skip <patterns>", "not these message types", pattern)
  .option("--spoiled <share>", "the share of transactions with a spoiled field", share, 0.25)
  .option("--tight <share>", "the share with a tight gas limit", share, 0.1)
  .option("--findings <number>", "go on to the next seed until this many have differed", count, 1)
  .option("--bin <path>", "compare with this program, and not with Satchel's source")
  .option("--out <folder>", "where transcripts go", "conformance/findings")
  .option("--no-queries", "do not compare the replies to queries")
  .option("--no-shrink", "do not look for a shorter transcript")
  .option("--refusals", "list the commonest reasons why each type failed")
  .option("--quiet", "leave out the table of message types")
  .parse();
const options = program.opts<{
  seed: number;
  txs: number;
  blocks: number;
  blockSize: number;
  only?: RegExp;
  skip?: RegExp;
  spoiled: number;
  tight: number;
  findings: number;
  bin?: string;
  out: string;
  queries: boolean;
  shrink: boolean;
  refusals?: true;
  quiet?: true;
}>();

const { bin, only, skip } = options;
const pocketd = process.env.POCKETD || program.error("Set POCKETD to the path of pocketd v0.1.35.", { exitCode: 2 });
const generators = GENERATORS.filter(({ typeName }) => (only?.test(typeName) ?? true) && !skip?.test(typeName));
if (generators.length === 0) program.error("No message type is left by --only and --skip.", { exitCode: 2 });
const activity: Activity = { ...options, generators, txsPerBlock: options.blockSize };
const setup: Setup = {
  reference: (genesis) => startProgram(pocketd, genesis),
  subject: bin ? (genesis) => startProgram(bin, genesis) : satchelInProcess,
  comparesQueries: options.queries,
};

async function report(seed: number, original: Trial): Promise<void> {
  const lines = original.differences.slice(0, DIFFERENCES_SHOWN).map(({ kind, tx, detail }) => {
    const where = tx === undefined ? "" : ` of tx ${tx} (${original.sent.at(-1)?.[tx]?.note})`;
    return `- ${kind}${where}:${detail.startsWith("\n") ? "" : "\n"}${detail}`;
  });
  console.log(`seed ${seed}: the nodes differ at height ${original.sent.length}\n${lines.join("\n")}`);
  const trial = options.shrink ? await shrink(`${seed}`, setup, original) : original;
  const file = join(options.out, `seed-${seed}.jsonl.br`);
  mkdirSync(options.out, { recursive: true });
  writeTranscript(file, "Random activity from the differential tester.", trial.pair.transcript());
  console.log(`  ${file} shows it in ${trial.sent.length} blocks, with ${trial.sent.flat().length} transactions`);
}

const tally = new Tally();
const ends = { findings: 0, halts: 0, loneHalts: 0, unsure: 0 };
let seed = options.seed;
let idleSeeds = 0;

function printTotals(lastSeed: number): void {
  if (!options.quiet) console.log(`\n${tally.format(generators, options.refusals === true)}\n`);
  console.log(
    `Seeds ${options.seed} to ${lastSeed}: ${tally.transactions} transactions agree (${tally.succeeded} succeeded), ` +
      `in ${tally.blocks} blocks. pocketd halted in ${ends.halts} seeds (alone in ${ends.loneHalts}), Satchel was unsure in ${ends.unsure}, and the nodes differed in ${ends.findings}.`,
  );
}

for (const signal of ["SIGINT", "SIGTERM"]) {
  process.once(signal, () => {
    printTotals(seed);
    // Exiting removes the nodes and their homes.
    process.exit(130);
  });
}

for (; tally.transactions < options.txs && ends.findings < options.findings; seed++) {
  const before = tally.transactions;
  const trial = await Trial.start(`${seed}`, setup);
  const earlyEnd = await explore(trial, activity, tally)
    .catch((error) => {
      if (error instanceof Unsure) {
        ends.unsure++;
        return `Satchel stops, because ${error.message}`;
      }
      if (!(error instanceof Halt)) throw error;
      ends.halts++;
      if (!error.isShared) ends.loneHalts++;
      return error.isShared
        ? `both halt: ${error.message}\n  Satchel: ${error.othersCause}`
        : `only pocketd halts: ${error.message}`;
    })
    .finally(() => trial.pair.close());
  if (trial.differences.length > 0) {
    ends.findings++;
    await report(seed, trial);
    continue;
  }
  const agreed = `${tally.transactions - before} transactions in ${trial.sent.length} blocks agree`;
  console.log(`seed ${seed}: ${agreed}${earlyEnd ? `, and then ${earlyEnd}` : ""}`);
  idleSeeds = tally.transactions === before ? idleSeeds + 1 : 0;
  if (idleSeeds === MOST_IDLE_SEEDS) program.error(`${idleSeeds} seeds in a row ran no transaction.`, { exitCode: 2 });
}

printTotals(seed - 1);
process.exitCode = ends.findings > 0 ? 1 : 0;
