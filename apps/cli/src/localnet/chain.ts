import { join, resolve } from "node:path";
import type { PocketKeepers } from "@satchel-chain/app";
import { type Logger, messageOf } from "@satchel-chain/core";
import { sha256, toHex, utf8ToBytes } from "@satchel-chain/crypto";
import { type Devnet, type DevnetOptions, startDevnet } from "@satchel-chain/devnet";
import { parseGenesis } from "@satchel-chain/engine";
import { copyLastState, readGenesisText, requireStateIn } from "@satchel-chain/node-kit/start";
import type { ChainDefinition } from "@satchel-chain/runtime";
import { readText } from "@satchel-chain/user-files";
import { type Home, MAX_CHAIN_FILE_BYTES, requireValidators } from "./home.js";

type Staking = "addService" | "stakeGateway" | "stakeApplication" | "stakeSupplier";

/** What the relays and the reports need of a chain, be it a devnet or several validators. */
export interface LocalChain
  extends Pick<Devnet, "chainId" | "height" | "account" | "app" | "client" | "transport" | Staking> {
  readonly accounts: object;
  readonly engine: Pick<Devnet["engine"], "subscribe" | "halted">;
  mineTo(milestone: "session"): Promise<unknown>;
}

export interface ChainSettings {
  /** It must have Pocket's modules. */
  readonly chain: ChainDefinition;
  /** A genesis file to start from, such as an export. */
  readonly genesis?: string | undefined;
  /** A dump to start from. */
  readonly load?: string | undefined;
  /** A stopped node's home, whose last state is copied. */
  readonly fork?: string | undefined;
  readonly logger: Logger;
}

/** The id of pocketd's localnet, which `--network local` stands for. Every claim is proved, so that proofs are seen. */
export const NEW_CHAIN: DevnetOptions = { chainId: "pocket", params: { proof: { proofRequestProbability: 1 } } };

/** How the source of a fork begins. The path of its home follows. */
const FORK_OF = "fork of ";

/** The same blocks give another state with x-poa than without, so the flag must agree with the genesis. */
export function requireSameAuthority(genesis: string, chain: ChainDefinition): void {
  const hasSection = /"poa"\s*:\s*\{/.test(genesis);
  if (hasSection === chain.modules.some(({ name }) => name === "poa")) return;
  throw new Error(
    hasSection
      ? "this chain's genesis has proof of authority: add --poa"
      : "this chain's genesis has no poa section: leave out --poa, or start a new chain with --reset",
  );
}

/** Read before the home is touched, so that a mistyped name costs no chain. */
export function readSource({ chain, genesis, load, fork, logger }: ChainSettings): {
  options: DevnetOptions;
  hash: string;
  file?: string;
} {
  if (fork !== undefined) {
    requireStateIn(fork);
    return { options: {}, hash: FORK_OF + resolve(fork), file: fork };
  }
  const file = genesis ?? load;
  if (file === undefined) return { options: NEW_CHAIN, hash: "" };
  const text = readText(file, { maxBytes: MAX_CHAIN_FILE_BYTES });
  const hash = toHex(sha256(utf8ToBytes(text)));
  if (!genesis) return { options: { load: text }, hash, file };
  const strict = readGenesisText(file, (warning) => logger.warn({}, warning));
  requireSameAuthority(strict, chain);
  return { options: { genesis: strict }, hash, file };
}

/** Resumes the home's chain, or starts one. It makes no block until it is told to. */
export async function openChain(
  home: Home,
  source: ReturnType<typeof readSource>,
  { chain, logger, fork }: ChainSettings,
  beforeBlock: () => Promise<void> | undefined,
): Promise<Devnet> {
  const { origin, dataDir } = home;
  const common = {
    chain: chain as ChainDefinition<PocketKeepers>,
    dataDir,
    logger,
    beforeBlock,
    terminal: process.stderr,
  };
  if (origin) {
    requireValidators(home, 1);
    const isFork = origin.source.startsWith(FORK_OF);
    if (!isFork) requireSameAuthority(origin.genesis, chain);
    if (source.file && source.hash !== origin.source) {
      throw new Error(`the home has a chain that was not started from ${source.file}: add --reset to replace it`);
    }
    const start = isFork ? { fork: parseGenesis(origin.genesis) } : { genesis: origin.genesis };
    return startDevnet({ ...common, ...start, mining: "on-demand" });
  }
  const options =
    fork === undefined ? source.options : { fork: await copyLastState(fork, join(dataDir, "state"), common) };
  const net = await startDevnet({ ...common, ...options, mining: "on-demand" }).catch((cause: unknown) => {
    throw source.file ? new Error(`${source.file}: ${messageOf(cause)}`, { cause }) : cause;
  });
  home.recordOrigin({ genesis: await net.engine.genesis(), source: source.hash });
  return net;
}
