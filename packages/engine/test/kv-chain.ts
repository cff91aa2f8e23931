import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type AbciApplication, make } from "@satchel-chain/core";
import * as abci from "@satchel-chain/core/types/tendermint.abci";
import { bytesToUtf8, sha256, utf8ToBytes } from "@satchel-chain/crypto";
import {
  createCometKey,
  type EmbeddedEngineOptions,
  type Genesis,
  parseGenesis,
  startEmbeddedEngine,
} from "@satchel-chain/engine";
import { onTestFinished } from "vitest";

export const validatorKey = createCometKey(new Uint8Array(32).fill(1));
export const tx = utf8ToBytes;

export const event = (type: string, attributes: Record<string, string>, index = true) => ({
  type,
  attributes: Object.entries(attributes).map(([key, value]) => ({ key, value, index })),
});

const unused = () => Promise.reject(new Error("this application has no snapshots"));

/** A transaction `key=value` sets a key, once. The value `fail` passes CheckTx and fails in the block. */
export class KvApp implements AbciApplication {
  /** Committed states, by height. */
  versions = new Map<bigint, Record<string, string>>();
  height = 0n;
  finalized: abci.RequestFinalizeBlock[] = [];
  /** Added to FinalizeBlock's response, by height. */
  extras = new Map<bigint, object>();
  retainHeight = 0n;
  #pending = { height: 0n, state: {} as Record<string, string> };

  get state() {
    return this.versions.get(this.height) ?? {};
  }

  info() {
    const lastBlockAppHash = sha256(tx(JSON.stringify(this.state)));
    return make(abci.ResponseInfoSchema, { data: "kv", lastBlockHeight: this.height, lastBlockAppHash });
  }

  initChain() {
    return make(abci.ResponseInitChainSchema, { appHash: sha256(tx("{}")) });
  }

  query({ data, prove }: abci.RequestQuery) {
    const value = tx(this.state[bytesToUtf8(data)] ?? "none");
    const proofOps = prove ? { ops: [{ type: "kv", key: data, data: value }] } : undefined;
    return make(abci.ResponseQuerySchema, { key: data, value, proofOps, height: this.height });
  }

  checkTx(request: abci.RequestCheckTx) {
    const [key = "", value] = bytesToUtf8(request.tx).split("=");
    if (value === undefined) return make(abci.ResponseCheckTxSchema, { code: 1, log: "no value", codespace: "kv" });
    return make(abci.ResponseCheckTxSchema, key in this.state ? { code: 2, log: "taken" } : { gasWanted: 10n });
  }

  prepareProposal({ txs }: abci.RequestPrepareProposal) {
    return make(abci.ResponsePrepareProposalSchema, { txs });
  }

  processProposal({ txs }: abci.RequestProcessProposal) {
    const { ACCEPT, REJECT } = abci.ResponseProcessProposal_ProposalStatus;
    const poisoned = txs.some((bytes) => bytesToUtf8(bytes).endsWith("=poison"));
    return make(abci.ResponseProcessProposalSchema, { status: poisoned ? REJECT : ACCEPT });
  }

  extendVote({ height }: abci.RequestExtendVote) {
    return make(abci.ResponseExtendVoteSchema, { voteExtension: tx(`seen ${height}`) });
  }

  verifyVoteExtension() {
    return make(abci.ResponseVerifyVoteExtensionSchema, {
      status: abci.ResponseVerifyVoteExtension_VerifyStatus.ACCEPT,
    });
  }

  async finalizeBlock(request: abci.RequestFinalizeBlock) {
    this.finalized.push(request);
    const state = { ...this.state };
    const txResults = request.txs.map((bytes) => {
      const [key = "", value = ""] = bytesToUtf8(bytes).split("=");
      if (value === "fail" || key in state) return { code: 3, log: "failed" };
      state[key] = value;
      const events = [
        event("kv", { key, value }),
        event("kv", { key: "author", value: "alice" }),
        event("size", { of: `${value.length}bytes` }),
        event("secret", { key }, false),
      ];
      return { data: tx(key), gasWanted: 10n, gasUsed: 7n, events };
    });
    this.#pending = { height: request.height, state };
    return make(abci.ResponseFinalizeBlockSchema, {
      txResults,
      events: [event("tick", { parity: request.height % 2n ? "odd" : "even" })],
      appHash: sha256(tx(JSON.stringify(state))),
      ...this.extras.get(request.height),
    });
  }

  async commit() {
    this.height = this.#pending.height;
    this.versions.set(this.height, this.#pending.state);
    return make(abci.ResponseCommitSchema, { retainHeight: this.retainHeight });
  }

  listSnapshots = unused;
  offerSnapshot = unused;
  loadSnapshotChunk = unused;
  applySnapshotChunk = unused;
}

export function kvGenesis(fields: object = {}): Genesis {
  const document = { genesis_time: "2026-01-01T00:00:00Z", chain_id: "kv", app_state: { hello: 1 }, ...fields };
  const validators = [{ pubKey: validatorKey.pubKey, power: 10n, name: "one" }];
  return { ...parseGenesis(JSON.stringify(document)), validators };
}

export function tempFolder(): string {
  const path = mkdtempSync(join(tmpdir(), "satchel-engine-"));
  onTestFinished(() => rmSync(path, { recursive: true, force: true }));
  return path;
}

/** A chain that makes blocks on demand, and is closed when the test ends. */
export async function kvChain(options: Partial<EmbeddedEngineOptions> & { app?: KvApp } = {}) {
  const { app = new KvApp() } = options;
  const defaults = { genesis: kvGenesis(), validatorKey, blockTime: "on-demand" as const };
  const engine = await startEmbeddedEngine({ ...defaults, ...options, app });
  onTestFinished(() => engine.close());
  async function block(...txs: string[]) {
    for (const text of txs) await engine.broadcast(tx(text));
    return engine.produceBlock();
  }
  return { app, engine, block };
}
