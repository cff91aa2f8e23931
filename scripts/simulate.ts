// Random activity on the Pocket chain. See packages/simulation/README.md.
import { pocketChain } from "@satchel-chain/app";
import { messageOf } from "@satchel-chain/core";
import { formatReport, simulate } from "@satchel-chain/simulation";
import { InvalidArgumentError, program } from "commander";

const wholeFrom =
  (min: number) =>
  (text: string): number => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= min) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min}.`);
  };

const { seed, runs, poa, refusals, trace, ...options } = program
  .name("npm run simulate --")
  .option("--seed <number>", "the same seed repeats a run", wholeFrom(0), 1)
  .option("--blocks <count>", "how many blocks to make", wholeFrom(1), 200)
  .option("--runs <count>", "try so many seeds in a row, with one line for each", wholeFrom(1), 1)
  .option("--accounts <count>", "how many accounts act", wholeFrom(1))
  .option("--operations-per-block <count>", "on average", wholeFrom(1))
  .option("--restart-every <blocks>", "how often the node on disk restarts", wholeFrom(1))
  .option("--export-every <blocks>", "how often the state is exported and imported", wholeFrom(1))
  .option("--poa", "with proof of authority")
  .option("--refusals", "list why transactions failed")
  .option("--trace", "print the stack of a fault")
  .parse()
  .opts<{ seed: number; blocks: number; runs: number; poa?: boolean; refusals?: boolean; trace?: boolean }>();

for (let each = seed; each < seed + runs; each++) {
  try {
    const report = await simulate(pocketChain({ poa }), { ...options, seed: each });
    if (runs === 1) console.log(formatReport(report, { refusals }));
    console.log(`seed ${each}: every check passed`);
  } catch (error) {
    console.error(trace ? error : `Error: ${messageOf(error)}`);
    process.exitCode = 1;
  }
}
