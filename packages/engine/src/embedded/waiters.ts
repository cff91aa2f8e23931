import { bytesToBinary } from "@satchel-chain/crypto";
import { hashToJson } from "../comet/json.js";
import type { BroadcastCommit } from "../engine.js";
import { EngineError } from "../errors.js";

type Committed = NonNullable<BroadcastCommit["committed"]>;

/** Callers that wait for a transaction of the mempool to reach a block. */
export class Waiters {
  readonly #waiting = new Map<string, (outcome: Committed | Error) => void>();

  wait(hash: Uint8Array, timeout: number): Promise<Committed> {
    return new Promise((resolve, reject) => {
      const id = bytesToBinary(hash);
      const timer = setTimeout(() => {
        const message = `timed out waiting for tx to be included in a block: ${hashToJson(hash)} is still in the mempool`;
        this.settle(hash, new EngineError("timeout", message));
      }, timeout);
      this.#waiting.set(id, (outcome) => {
        clearTimeout(timer);
        this.#waiting.delete(id);
        if (outcome instanceof Error) reject(outcome);
        else resolve(outcome);
      });
    });
  }

  settle(hash: Uint8Array, outcome: Committed | Error): void {
    if (this.#waiting.size > 0) this.#waiting.get(bytesToBinary(hash))?.(outcome);
  }

  failAll(error: Error): void {
    for (const settle of this.#waiting.values()) settle(error);
  }
}
