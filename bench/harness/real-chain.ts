// A workload's blocks as CometBFT makes, signs and stores them, and a peer that hands them out.
import assert from "node:assert/strict";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pocketChain } from "@satchel-chain/app";
import { type AbciApplication, make } from "@satchel-chain/core";
import { ResponsePrepareProposalSchema } from "@satchel-chain/core/types/tendermint.abci";
import { devValidatorKey } from "@satchel-chain/devnet";
import { type Genesis, writeValidatorKeyFile } from "@satchel-chain/engine";
import { type CometConfig, type CometEngine, startCometEngine } from "@satchel-chain/engine/cometbft";
import { createApplication } from "@satchel-chain/runtime";
import { MultiStore } from "@satchel-chain/store";
import type { BlockStep, Workload } from "../workload/chain.js";
import { LOOPBACK_P2P } from "./full-node.js";
import { freePort } from "./node.js";
import { requireExpected } from "./play.js";

interface Chain {
  readonly dir: string;
  readonly genesis: Genesis;
  readonly config: CometConfig;
  readonly wrap?: (app: AbciApplication) => AbciApplication;
}

async function withEngine<T>(chain: Chain, use: (engine: CometEngine, address: string) => Promise<T>): Promise<T> {
  const { dir, genesis, wrap = (app) => app } = chain;
  const address = `127.0.0.1:${await freePort()}`;
  const store = await MultiStore.open({ dir: join(dir, "state") });
  const app = wrap(createApplication(pocketChain(), { store }));
  const config = { ...LOOPBACK_P2P, "p2p.laddr": `tcp://${address}`, "tx_index.indexer": "null", ...chain.config };
  const engine = await startCometEngine({ app, genesis, home: join(dir, "cometbft"), config });
  try {
    return await Promise.race([use(engine, address), engine.halted.then((cause) => Promise.reject(cause))]);
  } finally {
    await engine.close();
    await store.close();
  }
}

/** The workload must have one validator. `hashes` gets each block's, by height, before the next step is asked for. */
export async function makeChain(dir: string, { genesis, steps }: Workload, hashes: Uint8Array[]): Promise<void> {
  const remaining = steps[Symbol.iterator]();
  let current: BlockStep | undefined;
  let emptyBlocks = 0;
  function stepAt(height: bigint): BlockStep | undefined {
    while (current?.block.height !== height) {
      const { done, value } = remaining.next();
      if (done) return undefined;
      if ("block" in value) current = value;
    }
    return current;
  }
  const wrap = (app: AbciApplication): AbciApplication => ({
    ...app,
    prepareProposal: ({ height }) => make(ResponsePrepareProposalSchema, { txs: stepAt(height)?.block.txs }),
    async finalizeBlock(request) {
      hashes[Number(request.height)] = Uint8Array.from(request.hash);
      const [step, results] = [stepAt(request.height), await app.finalizeBlock(request)];
      assert.equal(request.txs.length, step?.block.txs.length ?? 0);
      if (step) requireExpected(step, results);
      else emptyBlocks++;
      return results;
    },
  });
  const keyFile = join(dir, "validator.json");
  writeValidatorKeyFile(keyFile, devValidatorKey());
  await writeFile(join(dir, "signed.json"), '{"height": "0"}');
  const config = {
    priv_validator_key_file: keyFile,
    priv_validator_state_file: join(dir, "signed.json"),
    "consensus.timeout_commit": "0s",
    "consensus.timeout_propose": "600s",
  };
  // A node that catches up runs a block only once it has the next, and may leave the last ones to consensus.
  await withEngine({ dir, genesis, config, wrap }, async () => {
    while (emptyBlocks < 5) await sleep(100, undefined, { ref: false });
  });
}

/** Serves what `makeChain` made. It lacks the validator's key, and so adds no block. */
export const withPeer = <T>(dir: string, genesis: Genesis, use: (peer: string) => Promise<T>): Promise<T> =>
  withEngine({ dir, genesis, config: {} }, async (engine, address) =>
    use(`${(await engine.status()).nodeInfo.defaultNodeId}@${address}`),
  );
