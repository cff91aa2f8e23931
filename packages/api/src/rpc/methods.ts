import { Buffer } from "node:buffer";
import { make } from "@satchel-chain/core";
import { ExecTxResultSchema, RequestQuerySchema } from "@satchel-chain/core/types/tendermint.abci";
import { toBase64 } from "@satchel-chain/crypto";
import {
  consensusParamsToJson,
  type Engine,
  hashToJson,
  pagePositions,
  pageSize,
  type SearchOptions,
} from "@satchel-chain/engine";
import { searchInTurn } from "../turns.js";
import { blockMetaToJson, blockToJson, headerToJson, signedHeaderToJson, validatorToJson } from "./json-blocks.js";
import {
  finalizeToJson,
  infoToJson,
  nodeInfoToJson,
  queryToJson,
  statusToJson,
  txResultToJson,
  txToJson,
} from "./json-results.js";
import { RawJson } from "./json-rpc.js";
import { type RpcMethod, rpcMethod } from "./params.js";

type Methods = Record<string, RpcMethod>;

const GENESIS_CHUNK_BYTES = 16 * 2 ** 20;
const NOTHING = new Uint8Array();
const HEIGHT = { height: "int64" } as const;
const PAGE = { page: "int", per_page: "int" } as const;

function searchOptions(args: { page?: number; per_page?: number; order_by?: string }): SearchOptions {
  const order = args.order_by || undefined;
  if (order !== undefined && order !== "asc" && order !== "desc") throw new Error('order_by must be "asc" or "desc"');
  return { page: args.page, perPage: args.per_page, order };
}

function nodeMethods(engine: Engine): Methods {
  let cached: Buffer | undefined;
  async function genesis(): Promise<Buffer> {
    cached ??= Buffer.from(await engine.genesis());
    return cached;
  }
  return {
    health: rpcMethod({}, () => ({})),
    status: rpcMethod({}, async () => statusToJson(await engine.status())),
    net_info: rpcMethod({}, async () => {
      const { listening, listeners, peers } = await engine.netInfo();
      return {
        listening,
        listeners,
        n_peers: `${peers.length}`,
        peers: peers.map((peer) => ({
          node_info: nodeInfoToJson(peer.nodeInfo),
          is_outbound: peer.isOutbound,
          remote_ip: peer.remoteIp,
        })),
      };
    }),
    genesis: rpcMethod({}, async () => {
      const json = await genesis();
      if (json.length > GENESIS_CHUNK_BYTES)
        throw new Error("the genesis is too large for one response: use genesis_chunked");
      return new RawJson(`{"genesis":${json}}`);
    }),
    genesis_chunked: rpcMethod({ chunk: "int" }, async ({ chunk = 0 }) => {
      const json = await genesis();
      const total = Math.ceil(json.length / GENESIS_CHUNK_BYTES);
      if (chunk < 0 || chunk >= total) throw new Error(`chunk must be from 0 to ${total - 1}`);
      const data = json.toString("base64", chunk * GENESIS_CHUNK_BYTES, (chunk + 1) * GENESIS_CHUNK_BYTES);
      return { chunk: `${chunk}`, total: `${total}`, data };
    }),
    abci_info: rpcMethod({}, async () => ({ response: infoToJson(await engine.abciInfo()) })),
    abci_query: rpcMethod({ path: "string", data: "hex", height: "int64", prove: "bool" }, async (args) => ({
      response: queryToJson(await engine.abciQuery(make(RequestQuerySchema, args))),
    })),
  };
}

function blockMethods(engine: Engine): Methods {
  return {
    block: rpcMethod(HEIGHT, async ({ height }) => blockToJson(await engine.block(height))),
    block_by_hash: rpcMethod({ hash: "hash" }, async ({ hash = NOTHING }) =>
      blockToJson(await engine.blockByHash(hash)),
    ),
    block_results: rpcMethod(HEIGHT, async (args) => {
      const { height, results } = await engine.blockResults(args.height);
      return { height, ...finalizeToJson(results, "txs_results", "finalize_block_events") };
    }),
    blockchain: rpcMethod({ minHeight: "int64", maxHeight: "int64" }, async ({ minHeight = 0n, maxHeight = 0n }) => {
      const { lastHeight, metas } = await engine.blockchain(minHeight, maxHeight);
      return { last_height: lastHeight, block_metas: metas.map(blockMetaToJson) };
    }),
    commit: rpcMethod(HEIGHT, async ({ height }) => {
      const signed = await engine.commit(height);
      return { signed_header: signedHeaderToJson(signed), canonical: signed.canonical };
    }),
    header: rpcMethod(HEIGHT, async ({ height }) => ({ header: headerToJson((await engine.commit(height)).header) })),
    header_by_hash: rpcMethod({ hash: "hash" }, async ({ hash = NOTHING }) => ({
      header: headerToJson((await engine.blockByHash(hash))?.block.header),
    })),
    validators: rpcMethod({ ...HEIGHT, ...PAGE }, async (args) => {
      const { height, validators } = await engine.validators(args.height);
      const page = pagePositions(validators.length, searchOptions(args)).flatMap((at) => validators[at] ?? []);
      return {
        block_height: height,
        validators: page.map(validatorToJson),
        count: `${page.length}`,
        total: `${validators.length}`,
      };
    }),
    consensus_params: rpcMethod(HEIGHT, async (args) => {
      const { height, params } = await engine.consensusParams(args.height);
      return { block_height: height, consensus_params: consensusParamsToJson(params) };
    }),
    block_search: rpcMethod({ query: "string", ...PAGE, order_by: "string" }, async (args) => {
      const { items, total } = await searchInTurn(() => engine.blockSearch(args.query ?? "", searchOptions(args)));
      return { blocks: items.map(blockToJson), total_count: `${total}` };
    }),
  };
}

function txMethods(engine: Engine): Methods {
  const takingTx = (call: (tx: Uint8Array) => unknown): RpcMethod =>
    rpcMethod({ tx: "bytes" }, ({ tx = NOTHING }) => call(tx));
  async function unconfirmed(limit: number): Promise<object> {
    const { txs, total, totalBytes } = await engine.unconfirmed(limit);
    const listed = limit > 0 ? txs.map((tx) => toBase64(tx)) : null;
    return { n_txs: `${listed?.length ?? total}`, total: `${total}`, total_bytes: `${totalBytes}`, txs: listed };
  }
  return {
    check_tx: takingTx(async (tx) => txResultToJson(await engine.checkTx(tx))),
    broadcast_tx_async: takingTx(async (tx) => {
      const { hash } = await engine.broadcast(tx);
      return { code: 0, data: "", log: "", codespace: "", hash: hashToJson(hash) };
    }),
    broadcast_tx_sync: takingTx(async (tx) => {
      const { hash, checkTx } = await engine.broadcast(tx);
      const { code, data, log, codespace } = checkTx;
      return { code, data: hashToJson(data), log, codespace, hash: hashToJson(hash) };
    }),
    broadcast_tx_commit: takingTx(async (tx) => {
      const { hash, checkTx, committed } = await engine.broadcastCommit(tx);
      return {
        check_tx: txResultToJson(checkTx),
        tx_result: txResultToJson(committed?.result ?? make(ExecTxResultSchema)),
        hash: hashToJson(hash),
        height: committed?.height ?? 0n,
      };
    }),
    unconfirmed_txs: rpcMethod({ limit: "int" }, ({ limit }) => unconfirmed(pageSize(limit))),
    num_unconfirmed_txs: rpcMethod({}, () => unconfirmed(0)),
    tx: rpcMethod({ hash: "hash", prove: "bool" }, async ({ hash = NOTHING, prove }) => {
      const found = await engine.tx(hash, { prove });
      // Clients that poll for a transaction look for these words.
      if (!found) throw new Error(`tx (${hashToJson(hash.subarray(0, 32))}) not found`);
      return txToJson(found);
    }),
    tx_search: rpcMethod({ query: "string", prove: "bool", ...PAGE, order_by: "string" }, async (args) => {
      const { items, total } = await searchInTurn(() =>
        engine.txSearch(args.query ?? "", { ...searchOptions(args), prove: args.prove }),
      );
      return { txs: items.map(txToJson), total_count: `${total}` };
    }),
  };
}

function consensusMethods({ consensus }: Engine): Methods {
  if (!consensus) return {};
  return {
    consensus_state: rpcMethod({}, () => consensus.state()),
    dump_consensus_state: rpcMethod({}, () => consensus.dumpState()),
    broadcast_evidence: rpcMethod({ evidence: "json" }, ({ evidence }) => consensus.broadcastEvidence(evidence)),
  };
}

/** Every method but those of subscriptions, which belong to a WebSocket. */
export function cometMethods(engine: Engine): Methods {
  return { ...nodeMethods(engine), ...blockMethods(engine), ...txMethods(engine), ...consensusMethods(engine) };
}
