import { type AbciApplication, make } from "@satchel-chain/core";
import * as abci from "@satchel-chain/core/types/tendermint.abci";
import { bytesToBinary, sha256 } from "@satchel-chain/crypto";
import { dataBytes } from "../comet/params.js";
import type { Broadcast, Unconfirmed } from "../engine.js";
import { EngineError } from "../errors.js";

/** The `[mempool]` settings of CometBFT's config.toml, with its defaults. */
export interface MempoolOptions {
  /** 5,000 transactions. */
  size?: number;
  /** 1 GiB in all. */
  maxTxsBytes?: number;
  /** 1 MiB for one transaction. */
  maxTxBytes?: number;
  /** The last 10,000 hashes are remembered, to refuse repeats. */
  cacheSize?: number;
  /** Whether waiting transactions are checked again after each block. On by default. */
  recheck?: boolean;
  keepInvalidTxsInCache?: boolean;
}

/** Asked about each waiting transaction as the block at `height` is made. A delayed one is asked about again. */
export type TxFilter = (waiting: { tx: Uint8Array; hash: Uint8Array; height: bigint }) => "include" | "delay" | "drop";

/** What a block can hold. A `gas` of -1 is no limit. */
export interface Room {
  bytes: number;
  gas: bigint;
}

interface Entry {
  tx: Uint8Array;
  hash: Uint8Array;
  gasWanted: bigint;
}

const exceeds = (gas: bigint, room: Room): boolean => room.gas >= 0n && gas > room.gas;

// Cosmos clients tell these errors apart by their first words.
const tooLarge = (detail: string): Error => new EngineError("tx-too-large", `tx too large: ${detail}`);

/** Checked transactions, first in first out. */
export class Mempool {
  readonly #app: AbciApplication;
  readonly #options: Required<MempoolOptions>;
  readonly #onEvict: (hash: Uint8Array, reason: string) => void;
  readonly #entries = new Map<string, Entry>();
  /** The least recently seen first. */
  readonly #seen = new Set<string>();
  #bytes = 0;
  readonly #reserved = { count: 0, bytes: 0 };

  constructor(app: AbciApplication, options: MempoolOptions, onEvict: (hash: Uint8Array, reason: string) => void) {
    const { size = 5000, maxTxsBytes = 2 ** 30, maxTxBytes = 2 ** 20, cacheSize = 10_000 } = options;
    const { recheck = true, keepInvalidTxsInCache = false } = options;
    this.#app = app;
    this.#options = { size, maxTxsBytes, maxTxBytes, cacheSize, recheck, keepInvalidTxsInCache };
    this.#onEvict = onEvict;
  }

  get size(): number {
    return this.#entries.size;
  }

  /** Holds a place for a transaction that waits for its check, so that the wait is bounded too. Gives the release. */
  reserve({ length }: Uint8Array): () => void {
    const { size, maxTxsBytes, maxTxBytes } = this.#options;
    if (length > maxTxBytes) throw tooLarge(`${length} bytes, and the limit is ${maxTxBytes}`);
    const count = this.#entries.size + this.#reserved.count;
    const bytes = this.#bytes + this.#reserved.bytes;
    if (count >= size || bytes + length > maxTxsBytes) {
      const held = `${count} of ${size} transactions, ${bytes} of ${maxTxsBytes} bytes`;
      throw new EngineError("mempool-full", `mempool is full: ${held}`);
    }
    this.#reserved.count++;
    this.#reserved.bytes += length;
    return () => {
      this.#reserved.count--;
      this.#reserved.bytes -= length;
    };
  }

  add(tx: Uint8Array, room: Room): Broadcast {
    if (dataBytes(tx) > room.bytes) throw tooLarge(`${tx.length} bytes, and a block has room for ${room.bytes}`);
    const hash = sha256(tx);
    const id = bytesToBinary(hash);
    if (this.#seen.has(id) || this.#entries.has(id)) throw new EngineError("tx-in-cache", "tx already exists in cache");
    const checkTx = this.#app.checkTx(make(abci.RequestCheckTxSchema, { tx }));
    if (checkTx.code === 0) {
      const { gasWanted } = checkTx;
      if (exceeds(gasWanted, room)) throw tooLarge(`it wants ${gasWanted} gas, and a block allows ${room.gas}`);
      this.#entries.set(id, { tx, hash, gasWanted });
      this.#bytes += tx.length;
    }
    this.#remember(id, checkTx.code === 0);
    return { hash, checkTx };
  }

  /** The oldest transactions that fit. They stay here until a block holds them. */
  select(room: Room, height: bigint, filter: TxFilter | undefined): Uint8Array[] {
    const txs: Uint8Array[] = [];
    let bytes = 0;
    let gas = 0n;
    for (const { tx, hash, gasWanted } of this.#entries.values()) {
      // The limits may have shrunk, and one transaction that can never fit would hold up all behind it.
      if (dataBytes(tx) > room.bytes || exceeds(gasWanted, room)) {
        this.evict(hash, "it no longer fits in a block");
        continue;
      }
      const verdict = filter?.({ tx, hash, height }) ?? "include";
      if (verdict === "drop") this.evict(hash, "the transaction filter dropped it");
      if (verdict !== "include") continue;
      bytes += dataBytes(tx);
      gas += gasWanted;
      if (bytes > room.bytes || exceeds(gas, room)) break;
      txs.push(tx);
    }
    return txs;
  }

  /** Takes out a committed block's transactions, and checks the rest against the new state. */
  update(txHashes: readonly Uint8Array[], results: readonly abci.ExecTxResult[]): void {
    txHashes.forEach((hash, index) => {
      this.#remove(hash, results[index]?.code === 0);
    });
    if (!this.#options.recheck) return;
    for (const { tx, hash } of this.#entries.values()) {
      const { code, log } = this.#app.checkTx(make(abci.RequestCheckTxSchema, { tx, type: abci.CheckTxType.RECHECK }));
      if (code !== 0) this.evict(hash, `it failed its recheck with code ${code}: ${log}`);
    }
  }

  evict(hash: Uint8Array, reason: string): void {
    this.#remove(hash, false);
    this.#onEvict(hash, reason);
  }

  /** Forgets everything, so that any transaction may be sent again. */
  clear(reason: string): void {
    for (const { hash } of this.#entries.values()) this.evict(hash, reason);
    this.#seen.clear();
  }

  list(limit: number): Unconfirmed {
    const txs: Uint8Array[] = [];
    for (const { tx } of this.#entries.values()) {
      if (txs.length >= limit) break;
      txs.push(tx);
    }
    return { txs, total: this.#entries.size, totalBytes: this.#bytes };
  }

  #remove(hash: Uint8Array, valid: boolean): void {
    const id = bytesToBinary(hash);
    this.#bytes -= this.#entries.get(id)?.tx.length ?? 0;
    this.#entries.delete(id);
    this.#remember(id, valid);
  }

  /** An invalid transaction is forgotten, since it may become valid. */
  #remember(id: string, valid: boolean): void {
    this.#seen.delete(id);
    if (valid || this.#options.keepInvalidTxsInCache) this.#seen.add(id);
    if (this.#seen.size > this.#options.cacheSize) this.#seen.delete(this.#seen.values().next().value as string);
  }
}
