import { ExecTxResultSchema, ResponseCheckTxSchema } from "@satchel-chain/core/types/tendermint.abci";
import { fromBase64, fromHex } from "@satchel-chain/crypto";
import type { Engine } from "../engine.js";
import { fromCometJson, int64Of, listOf } from "./from-json.js";
import type { Call } from "./rpc.js";

type Mempool = Pick<Engine, "checkTx" | "broadcast" | "broadcastCommit" | "unconfirmed">;

export function createMempool(call: Call): Mempool {
  return {
    checkTx: async (tx) => fromCometJson(ResponseCheckTxSchema, await call("check_tx", { tx })),
    async broadcast(tx) {
      const { hash, data, ...fields } = await call("broadcast_tx_sync", { tx });
      const checkTx = { ...fromCometJson(ResponseCheckTxSchema, fields), data: fromHex(data as string) };
      return { hash: fromHex(hash as string), checkTx };
    },
    async broadcastCommit(tx) {
      const json = await call("broadcast_tx_commit", { tx });
      const checkTx = fromCometJson(ResponseCheckTxSchema, json.check_tx);
      const committed = { height: int64Of(json.height), result: fromCometJson(ExecTxResultSchema, json.tx_result) };
      return { hash: fromHex(json.hash as string), checkTx, committed: checkTx.code === 0 ? committed : undefined };
    },
    async unconfirmed(limit) {
      const json = await (limit > 0 ? call("unconfirmed_txs", { limit }) : call("num_unconfirmed_txs"));
      const txs = listOf<string>(json.txs).map((tx) => fromBase64(tx));
      return { txs: txs.slice(0, limit), total: Number(json.total), totalBytes: Number(json.total_bytes) };
    },
  };
}
