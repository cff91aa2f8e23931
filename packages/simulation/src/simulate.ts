import { make, messageOf, SECOND, toTimestamp } from "@satchel-chain/core";
import { type RequestInitChain, RequestInitChainSchema } from "@satchel-chain/core/types/tendermint.abci";
import { ConsensusParamsSchema } from "@satchel-chain/core/types/tendermint.types";
import { utf8ToBytes } from "@satchel-chain/crypto";
import { assembleChain, type ChainDefinition, type ExportedState } from "@satchel-chain/runtime";
import { randomGenesis } from "./genesis.js";
import type { SimulatedKeepers } from "./mempool.js";
import type { Report } from "./report.js";
import { runBlocks } from "./run-blocks.js";
import { createWorld, loadContributors } from "./simulator.js";

export interface SimulationOptions {
  readonly seed: number;
  readonly blocks: number;
  /** 16 by default. Few accounts meet each other often. */
  readonly accounts?: number | undefined;
  /** The average: 20 by default. */
  readonly operationsPerBlock?: number | undefined;
  /** How many blocks lie between two restarts of the node on disk: 7 by default. */
  readonly restartEvery?: number | undefined;
  /** How many blocks lie between two checks of export and import: 5 by default. */
  readonly exportEvery?: number | undefined;
}

/** Long enough for the claims that an export holds to settle. */
const BLOCKS_AFTER_IMPORT = 20;

const START = {
  chainId: "simulation",
  height: 0n,
  time: (BigInt(Date.UTC(2026, 0, 1)) / 1000n) * SECOND,
};

const consensusParams = () =>
  make(ConsensusParamsSchema, {
    block: { maxBytes: 22_020_096n, maxGas: -1n },
    evidence: { maxAgeNumBlocks: 100_000n, maxAgeDuration: { seconds: 172_800n }, maxBytes: 1_048_576n },
    validator: { pubKeyTypes: ["ed25519"] },
  });

const startingFrom = ({ chainId, height, time, consensusParams, appState }: ExportedState): RequestInitChain =>
  make(RequestInitChainSchema, {
    chainId,
    consensusParams,
    initialHeight: height + 1n,
    time: toTimestamp(time),
    appStateBytes: utf8ToBytes(JSON.stringify(appState)),
  });

function requireWhole(name: string, value: number, min: number): void {
  if (!Number.isSafeInteger(value) || value < min) throw new RangeError(`${name} must be a whole number from ${min}`);
}

/**
 * Sends random signed transactions through a chain, and then through a new chain that starts from its export.
 * Rejects at the first block that halts, breaks an invariant, differs between nodes or does not survive an export.
 */
export async function simulate(chain: ChainDefinition<SimulatedKeepers>, options: SimulationOptions): Promise<Report> {
  const { seed, blocks, accounts = 16, operationsPerBlock = 20, restartEvery = 7, exportEvery = 5 } = options;
  requireWhole("seed", seed, 0);
  const counts = { blocks, accounts, operationsPerBlock, restartEvery, exportEvery };
  for (const [name, value] of Object.entries(counts)) requireWhole(name, value, 1);

  const machine = assembleChain(chain);
  const world = createWorld(machine, await loadContributors(machine), seed, accounts);
  const anchorKey = world.bytes(32);
  const report: Report = { operations: new Map(), events: new Map(), exports: 0, appHash: "" };
  const run = { machine, world, anchorKey, report, operationsPerBlock, restartEvery, exportEvery };
  const appState = randomGenesis(world, machine, anchorKey);
  try {
    const exported = await runBlocks(
      run,
      startingFrom({ ...START, consensusParams: consensusParams(), appState }),
      blocks,
    );
    await runBlocks(run, startingFrom(exported), Math.min(blocks, BLOCKS_AFTER_IMPORT));
    return report;
  } catch (cause) {
    throw new Error(`seed ${seed}, ${messageOf(cause)}`, { cause });
  }
}
