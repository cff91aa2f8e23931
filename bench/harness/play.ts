import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import type { ResponseFinalizeBlock } from "@satchel-chain/core/types/tendermint.abci";
import type { Genesis } from "@satchel-chain/engine";
import type { BlockStep, QueryStep, Step, Workload } from "../workload/chain.js";
import type { AbciClient } from "./abci-client.js";
import { NodeProcess } from "./node.js";

export interface Tally {
  /** Milliseconds spent waiting for the node, for each step. */
  readonly times: number[];
  /** Transactions, queries or settled claims. */
  items: number;
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

export function requireExpected({ block, expect }: BlockStep, { txResults, events }: ResponseFinalizeBlock): void {
  for (const { code, log } of txResults) assert.equal(code, 0, `block ${block.height}: ${log}`);
  for (const [type, count] of Object.entries(expect)) {
    assert.equal(events.filter((event) => event.type === type).length, count, `${type} in block ${block.height}`);
  }
}

async function runBlock(client: AbciClient, step: BlockStep): Promise<number> {
  const { block, expect, isUnseen } = step;
  for (const tx of isUnseen ? [] : block.txs) {
    const { code, log } = await client.call({ case: "checkTx", value: { tx } });
    assert.equal(code, 0, `CheckTx for block ${block.height}: ${log}`);
  }
  const results = await client.call({ case: "finalizeBlock", value: block });
  await client.call({ case: "commit", value: {} });
  requireExpected(step, results);
  return block.txs.length + sum(Object.values(expect));
}

async function runQuery(client: AbciClient, { query, restMs }: QueryStep): Promise<number> {
  if (restMs) await sleep(restMs);
  const { code, log } = await client.call({ case: "query", value: query });
  assert.equal(code, 0, `${query.path}: ${log}`);
  return 1;
}

/** A node that is being given a workload's steps. Any that it refuses is an error. */
export class Run {
  readonly node: NodeProcess;
  readonly #tallies = new Map<string, Tally>();
  #client: AbciClient;

  constructor(node: NodeProcess, client: AbciClient) {
    this.node = node;
    this.#client = client;
  }

  get client(): AbciClient {
    return this.#client;
  }

  tally(label: string): Tally {
    const tally = this.#tallies.get(label) ?? { times: [], items: 0 };
    this.#tallies.set(label, tally);
    return tally;
  }

  async play(step: Step): Promise<void> {
    const client = this.#client;
    const before = client.waited;
    const tally = this.tally(step.label);
    tally.items += await ("block" in step ? runBlock(client, step) : runQuery(client, step));
    tally.times.push(client.waited - before);
  }

  /** Kills the node, and gives the milliseconds from starting it again until it reports the same state. */
  async restart(): Promise<number> {
    const before = await this.#client.call({ case: "info", value: {} });
    await this.node.kill();
    const began = performance.now();
    this.#client = await this.node.start();
    assert.deepEqual(await this.#client.call({ case: "info", value: {} }), before);
    return performance.now() - began;
  }
}

const initChain = ({ chainId, time, initialHeight, consensusParams, appState }: Genesis) =>
  ({ case: "initChain", value: { chainId, time, initialHeight, consensusParams, appStateBytes: appState } }) as const;

/** Starts a node at the workload's genesis, and removes it after `use`. */
export async function withRun<T>(
  { program, flags }: { program: string; flags?: readonly string[] },
  { genesis }: Workload,
  use: (run: Run) => Promise<T>,
): Promise<T> {
  const node = new NodeProcess(program, genesis, flags);
  try {
    const client = await node.start();
    await client.call(initChain(genesis));
    return await use(new Run(node, client));
  } finally {
    await node.remove();
  }
}
