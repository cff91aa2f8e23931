import { Code, ConnectError } from "@connectrpc/connect";
import {
  decode,
  encode,
  formatTime,
  fromTimestamp,
  make,
  type RegisteredError,
  sdkErrors,
  type TypeRegistry,
  typeUrl,
} from "@satchel-chain/core";
import { type TxResponse, TxResponseSchema } from "@satchel-chain/core/types/cosmos.base.abci.v1beta1";
import {
  BroadcastMode,
  type GetTxsEventRequest,
  OrderBy,
  Service,
  type Tx,
  TxSchema,
} from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { fromHex, sha256 } from "@satchel-chain/crypto";
import {
  type Engine,
  type EngineErrorCode,
  hashToJson,
  type IndexedTx,
  isEngineError,
  type Page,
  pageSize,
} from "@satchel-chain/engine";
import { fromCaller, invalidArgument } from "../status.js";
import { nextStep, searchInTurn } from "../turns.js";
import { type LocalService, localService } from "./local-service.js";

const DEFAULT_PAGE_SIZE = 100;

const MEMPOOL_REFUSALS: Partial<Record<EngineErrorCode, RegisteredError>> = {
  "tx-in-cache": sdkErrors.txInMempool,
  "mempool-full": sdkErrors.mempoolFull,
  "tx-too-large": sdkErrors.txTooLarge,
};

async function broadcast(engine: Engine, tx: Uint8Array, mode: BroadcastMode): Promise<TxResponse> {
  if (tx.length === 0) throw invalidArgument("tx_bytes is empty");
  if (mode !== BroadcastMode.SYNC && mode !== BroadcastMode.ASYNC) {
    throw invalidArgument("mode must be BROADCAST_MODE_SYNC or BROADCAST_MODE_ASYNC");
  }
  const txhash = hashToJson(sha256(tx));
  try {
    const { code, codespace, log, data } = (await engine.broadcast(tx)).checkTx;
    const checked = mode === BroadcastMode.SYNC && { code, codespace, rawLog: log, data: hashToJson(data) };
    return make(TxResponseSchema, { txhash, ...checked });
  } catch (error) {
    const refusal = isEngineError(error) && MEMPOOL_REFUSALS[error.code];
    if (!refusal) throw error;
    return make(TxResponseSchema, { txhash, code: refusal.code, codespace: refusal.codespace, rawLog: error.message });
  }
}

/** Older clients page with `pagination`, and newer ones with `page`, `limit` and `order_by`, which come first. */
async function search(engine: Engine, request: GetTxsEventRequest): Promise<Page<IndexedTx>> {
  const { query, events, page, limit, orderBy, pagination } = request;
  const text = query || events.join(" AND ");
  if (text === "") throw invalidArgument("query is empty: give one such as tx.height=5");
  const perPage = pageSize(Number(limit || pagination?.limit) || DEFAULT_PAGE_SIZE);
  const order = (orderBy ? orderBy === OrderBy.DESC : pagination?.reverse) ? "desc" : "asc";
  const offset = page ? (Number(page) - 1) * perPage : Number(pagination?.offset ?? 0n);
  const [first, skipped] = [Math.floor(offset / perPage) + 1, offset % perPage];

  const { items, total } = await engine.txSearch(text, { page: first, perPage, order });
  if (skipped === 0 || first * perPage >= total) return { items: items.slice(skipped), total };
  const next = await engine.txSearch(text, { page: first + 1, perPage, order });
  return { items: [...items.slice(skipped), ...next.items.slice(0, skipped)], total };
}

const noAmino = (): never => {
  throw new ConnectError("amino's binary transactions are not supported: use protobuf", Code.Unimplemented);
};

/** Simulate is the application's. */
export function txService(engine: Engine, registry: TypeRegistry): LocalService {
  const decodeTx = (bytes: Uint8Array): Tx => decode(TxSchema, bytes, { unknown: "reject-critical", registry });

  /** A proposer may put any bytes in a block, and they must not spoil a whole page. */
  function readable(bytes: Uint8Array): Tx | undefined {
    try {
      return decodeTx(bytes);
    } catch {
      return undefined;
    }
  }

  async function describe(found: readonly IndexedTx[]): Promise<{ txs: Tx[]; txResponses: TxResponse[] }> {
    const times = new Map<bigint, string>();
    for (const height of new Set(found.map((each) => each.height))) {
      times.set(height, formatTime(fromTimestamp((await engine.commit(height)).header.time)));
    }
    const txs = found.map(({ tx }) => readable(tx));
    const txResponses = found.map(
      ({ hash, height, tx, result: { code, codespace, data, log, info, gasWanted, gasUsed, events } }, i) =>
        make(TxResponseSchema, {
          ...{ height, code, codespace, info, gasWanted, gasUsed, events },
          txhash: hashToJson(hash),
          data: hashToJson(data),
          rawLog: log,
          tx: txs[i] && { typeUrl: typeUrl(TxSchema), value: tx },
          timestamp: times.get(height),
        }),
    );
    return { txs: txs.map((tx) => tx ?? make(TxSchema)), txResponses };
  }

  return localService(Service, {
    broadcastTx: async ({ txBytes, mode }) => ({ txResponse: await broadcast(engine, txBytes, mode) }),
    async getTx({ hash }) {
      if (!/^[0-9a-f]{64}$/i.test(hash)) throw invalidArgument("a transaction's hash has 64 hex digits");
      const found = await engine.tx(fromHex(hash));
      if (!found) throw new ConnectError(`tx not found: ${hash}`, Code.NotFound);
      const { txs, txResponses } = await describe([found]);
      return { tx: txs[0], txResponse: txResponses[0] };
    },
    async getTxsEvent(request) {
      const { items, total } = await searchInTurn(() => search(engine, request));
      const described = await describe(items);
      await nextStep();
      return { ...described, total: BigInt(total) };
    },
    async getBlockWithTxs({ height, pagination }) {
      const { blockId, block } = await engine.block(height);
      const all = block.data?.txs ?? [];
      const offset = Number(pagination?.offset ?? 0n);
      if (offset > 0 && offset >= all.length)
        throw invalidArgument(`the offset ${offset} is past the block's ${all.length} transactions`);
      const ordered = pagination?.reverse ? all.toReversed() : all;
      const page = ordered.slice(offset, offset + (Number(pagination?.limit) || DEFAULT_PAGE_SIZE));
      return {
        blockId,
        block,
        txs: page.flatMap((tx) => readable(tx) ?? []),
        pagination: { total: BigInt(all.length) },
      };
    },
    txDecode({ txBytes }) {
      if (txBytes.length === 0) throw invalidArgument("tx_bytes is empty");
      return { tx: fromCaller(() => decodeTx(txBytes)) };
    },
    txEncode({ tx }) {
      if (!tx) throw invalidArgument("tx is missing");
      return { txBytes: encode(TxSchema, tx) };
    },
    txEncodeAmino: noAmino,
    txDecodeAmino: noAmino,
  });
}
