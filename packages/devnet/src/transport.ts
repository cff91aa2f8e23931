import { type BlockInfo, type Outcome, QueryError, type Transport, TransportError } from "@satchel-chain/client";
import { fromTimestamp, make, type RegisteredError, sdkErrors } from "@satchel-chain/core";
import { RequestQuerySchema } from "@satchel-chain/core/types/tendermint.abci";
import { fromHex } from "@satchel-chain/crypto";
import { type Engine, type EngineErrorCode, isEngineError } from "@satchel-chain/engine";

const MEMPOOL_REFUSALS: Partial<Record<EngineErrorCode, RegisteredError>> = {
  "tx-in-cache": sdkErrors.txInMempool,
  "mempool-full": sdkErrors.mempoolFull,
  "tx-too-large": sdkErrors.txTooLarge,
};

function unreachable(error: unknown): never {
  if (isEngineError(error) && error.code === "unavailable") throw new TransportError(error.message, { cause: error });
  throw error;
}

function refusal(error: unknown): Outcome {
  const kind = isEngineError(error) && MEMPOOL_REFUSALS[error.code];
  return kind ? { code: kind.code, codespace: kind.codespace, log: error.message } : unreachable(error);
}

/** A client's transport that calls an engine in the same process. */
export function engineTransport(engine: Engine): Transport {
  return {
    async query(path, data, { height = 0n, signal } = {}) {
      signal?.throwIfAborted();
      const response = await engine.abciQuery(make(RequestQuerySchema, { path, data, height })).catch(unreachable);
      if (response.code !== 0) throw new QueryError(path, response);
      return response;
    },
    broadcast: (tx) => engine.broadcast(tx).then(({ checkTx }) => checkTx, refusal),
    async getTx(hash) {
      const found = await engine.tx(fromHex(hash)).catch(unreachable);
      return found && { ...found.result, hash, height: found.height, tx: found.tx };
    },
    async status() {
      const { latest, nodeInfo, catchingUp } = await engine.status().catch(unreachable);
      const { height, hash, time } = latest;
      return { height, hash, time: fromTimestamp(time), chainId: nodeInfo.network, catchingUp };
    },
    async block(height): Promise<BlockInfo> {
      const { block, blockId } = await engine.block(height).catch(unreachable);
      return { height, hash: blockId.hash, time: fromTimestamp(block.header?.time) };
    },
    async blockResults(height) {
      const { results } = await engine.blockResults(height).catch(unreachable);
      return { height, txResults: results.txResults, events: results.events };
    },
    onBlock(listener) {
      const subscribed = engine.subscribe("tm.event = 'NewBlockHeader'", {
        onEvent: (data) => data.type === "NewBlockHeader" && listener(data.header.height),
      });
      // A closed engine has no blocks to tell of, and the client's poll reports it.
      const stop = subscribed.catch(() => () => {});
      return () => void stop.then((unsubscribe) => unsubscribe());
    },
  };
}
