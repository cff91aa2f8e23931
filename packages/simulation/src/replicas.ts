import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { encode } from "@satchel-chain/core";
import * as abci from "@satchel-chain/core/types/tendermint.abci";
import { equalBytes, toHex } from "@satchel-chain/crypto";
import { type Application, type ChainDefinition, createApplication } from "@satchel-chain/runtime";
import { MultiStore, type MultiStoreOptions } from "@satchel-chain/store";

/** A node that is given the same blocks under other conditions, and must answer with the same bytes. */
export interface Replica {
  follow(request: abci.RequestFinalizeBlock, expected: abci.ResponseFinalizeBlock): Promise<void>;
  close(): Promise<void>;
}

export interface Node<Keepers = unknown> {
  readonly app: Application<Keepers>;
  readonly store: MultiStore;
}

export async function openNode<Keepers>(
  chain: ChainDefinition<Keepers>,
  options: MultiStoreOptions = {},
): Promise<Node<Keepers>> {
  const store = await MultiStore.open(options);
  return { store, app: createApplication(chain, { store, caching: options.cacheSize !== 0 }) };
}

export const commit = async ({ app }: Node): Promise<void> => void (await app.commit());

const bytesOf = (response: abci.ResponseFinalizeBlock): Uint8Array =>
  encode(abci.ResponseFinalizeBlockSchema, response);

function compare(who: string, actual: abci.ResponseFinalizeBlock, expected: abci.ResponseFinalizeBlock): void {
  if (!equalBytes(actual.appHash, expected.appHash)) {
    throw new Error(`${who} has the app hash ${toHex(actual.appHash)}, not ${toHex(expected.appHash)}`);
  }
  if (!equalBytes(bytesOf(actual), bytesOf(expected))) throw new Error(`${who} gives other results, gas or events`);
}

/** It has no cache, and sees no transaction before its block. */
export async function uncachedReplica(chain: ChainDefinition, genesis: abci.RequestInitChain): Promise<Replica> {
  const node = await openNode(chain, { cacheSize: 0 });
  await node.app.initChain(genesis);
  return {
    async follow(request, expected) {
      compare("a node without caches", await node.app.finalizeBlock(request), expected);
      await commit(node);
    },
    close: () => node.store.close(),
  };
}

/** It keeps its state on disk. Every `period` blocks it stops between running a block and committing it, and starts anew. */
export async function restartingReplica(
  chain: ChainDefinition,
  genesis: abci.RequestInitChain,
  period: number,
): Promise<Replica> {
  const dir = mkdtempSync(join(tmpdir(), "satchel-simulation-"));
  const start = async (): Promise<Node> => {
    const started = await openNode(chain, { dir });
    if (started.store.version === 0n) await started.app.initChain(genesis);
    return started;
  };
  let node = await start();
  return {
    async follow(request, expected) {
      let response = await node.app.finalizeBlock(request);
      if (request.height % BigInt(period) === 0n) {
        await node.store.close();
        node = await start();
        response = await node.app.finalizeBlock(request);
      }
      compare("a node that restarts", response, expected);
      await commit(node);
    },
    close: () => node.store.close().finally(() => rmSync(dir, { recursive: true, force: true })),
  };
}
