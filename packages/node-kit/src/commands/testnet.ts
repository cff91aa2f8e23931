import { resolve } from "node:path";
import { commaList, type DefineCommand, Option, parsing } from "../program/index.js";
import { consecutiveHosts, placesOf } from "../testnet/hosts.js";
import { initTestnet } from "../testnet/init-files.js";
import { asSetting, wholeNumber } from "./shared.js";

const MAX_VALIDATORS = 100;

interface Flags {
  validatorCount?: bigint;
  hosts?: string[];
  startingIpAddress?: string;
  outputDir: string;
  nodeDirPrefix: string;
  chainId?: string;
  commitTimeout: string;
  minimumGasPrices?: string;
}

const matching = (pattern: RegExp, expected: string): ((text: string) => string) =>
  parsing((text) => {
    if (!pattern.test(text)) throw new Error(`expected ${expected}`);
    return text;
  });

function hostsOf({ hosts, validatorCount, startingIpAddress }: Flags): string[] {
  const count = Number(validatorCount ?? hosts?.length ?? 4);
  if (!hosts) return startingIpAddress ? consecutiveHosts(startingIpAddress, count) : Array(count).fill("127.0.0.1");
  if (count < 1 || count > MAX_VALIDATORS) throw new Error(`--hosts must name from 1 to ${MAX_VALIDATORS} hosts`);
  if (hosts.length !== count) throw new Error(`--hosts names ${hosts.length}, and --validator-count is ${count}`);
  return hosts;
}

export const define: DefineCommand = (command, shell) => {
  command
    .command("init-files")
    .description("Write a home for each validator of a new network, to be copied to its host and started there")
    .option("-v, --validator-count <n>", "how many (default: 4, or one for each host)", wholeNumber(1, MAX_VALIDATORS))
    .option("--hosts <list>", "where peers reach each: HOST or HOST:PORT (default: all on this machine)", commaList)
    .addOption(new Option("--starting-ip-address <ip>", "the first of consecutive hosts").conflicts("hosts"))
    .option("-o, --output-dir <dir>", "where the homes go", ".testnets")
    .option("--node-dir-prefix <name>", "of homes and keys", matching(/^\w[\w.-]{0,39}$/, "a short word"), "node")
    .option("--chain-id <id>", "default: the chain's name", matching(/^[!-~]{1,50}$/, "1 to 50 visible characters"))
    .option("--commit-timeout <time>", "the pause after each block", asSetting("consensus.timeout_commit"), "5s")
    .option("--minimum-gas-prices <prices>", "default: 1 in the chain's denomination", asSetting("minimum-gas-prices"))
    .addHelpText("after", `\nExample:\n  ${shell.name} testnet init-files --hosts 10.0.0.1,10.0.0.2,10.0.0.3,10.0.0.4`)
    .action(async (flags: Flags) => {
      const places = placesOf(hostsOf(flags));
      const chain = await shell.chain();
      const nodes = await initTestnet({
        chain,
        places,
        chainId: flags.chainId ?? chain.name,
        dir: resolve(flags.outputDir),
        prefix: flags.nodeDirPrefix,
        settings: {
          "minimum-gas-prices": flags.minimumGasPrices ?? `1${chain.denom}`,
          "consensus.timeout_commit": flags.commitTimeout,
          // pocketd's are made for blocks of a minute. These are CometBFT's own.
          "consensus.timeout_propose": "3s",
          "consensus.timeout_prevote": "1s",
          "consensus.timeout_precommit": "1s",
        },
      });
      for (const { home, peer, operator } of nodes) shell.print(`${home}\t${peer}\t${operator}`);
    });
};
