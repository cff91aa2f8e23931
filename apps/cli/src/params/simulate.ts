import { extname } from "node:path";
import type { Chain } from "@satchel-chain/cli-kit/commands";
import { parsing, subcommand } from "@satchel-chain/cli-kit/commands";
import { type Command, Option, type Shell } from "@satchel-chain/node-kit/program";
import { note } from "@satchel-chain/node-kit/terminal";
import { writeFileAtomic } from "@satchel-chain/user-files";
import { readParamFiles, useSource } from "./inputs.js";
import { asJson } from "./output.js";
import { progressBar } from "./progress.js";

const FORMATS = ["table", "text", "json", "csv", "html"] as const;

interface Flags {
  fork?: string;
  sweep?: string;
  output?: (typeof FORMATS)[number];
  out?: string;
  sessions?: number;
  relays?: number;
  skew?: number;
  missedProofs?: number;
  seed?: number;
}

const number = parsing((text) => {
  if (!/^(\d+\.?\d*|\.\d+)$/.test(text.trim())) throw new Error("Expected a number from 0.");
  return Number(text);
});

export function defineSimulate(params: Command, shell: Shell, chain: Chain): void {
  const command = subcommand(params, "simulate [file...]", {
    summary: "Run one workload with and without a change, and compare who is paid",
    example: "change.json --sweep mint_ratio=0.9..1:0.025 --out report.html",
  });
  const sources = useSource(command, shell);
  command
    .option("--fork <home>", "read the last state of a stopped node, Satchel or pocketd")
    .option("--sweep <name=from..to:step>", "one run for each value, on top of the files")
    .option("--sessions <n>", "how long the traffic lasts (default: 3)", number)
    .option("--relays <n>", "for each application and session (default: what its service has been settling)", number)
    .option("--skew <0..1>", "how unevenly suppliers are loaded (default: 0.8)", number)
    .option("--missed-proofs <0..1>", "the part of required proofs that is never sent (default: 0.01)", number)
    .option("--seed <n>", "for seats, loads and draws (default: 1)", number)
    .addOption(new Option("-o, --output <format>", "(default: by the name of --out, or a table)").choices(FORMATS))
    .option("--out <file>", "write the report to a file")
    .addHelpText(
      "after",
      "\nWithout --node, --network, --genesis or --fork, it uses a built-in network with mainnet's parameters.",
    );

  command.action(async (names: string[], { output, out, fork, ...flags }: Flags) => {
    const files = await readParamFiles(names, chain);
    if (fork !== undefined && sources.isGiven()) throw new Error("give a node, --genesis or --fork, not several");
    const source = sources.isGiven() ? await sources.open() : "mainnet-shaped";
    const { simulate, simulationCsv, simulationHtml, simulationTable } = await import(
      "@satchel-chain/workbench/simulate"
    );
    const bar = progressBar(process.stderr);
    const options = { ...flags, files, chain: chain.definition, onProgress: bar.update };
    const run = (from: typeof source) => simulate(from, options).finally(bar.clear);
    const simulation = await (fork === undefined
      ? run(source)
      : (await import("./fork.js")).withFork(fork, chain.definition, run));

    const writers = {
      table: simulationTable,
      text: simulationTable,
      json: asJson,
      csv: simulationCsv,
      html: simulationHtml,
    };
    const format = output ?? FORMATS.find((each) => extname(out ?? "").toLowerCase() === `.${each}`) ?? "table";
    const report = writers[format](simulation);
    if (out === undefined) return shell.print(report);
    writeFileAtomic(out, `${report}\n`);
    note(`Wrote ${out}`);
  });
}
