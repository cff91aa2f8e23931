import { binaryToBytes, equalBytes, sha256, toHex } from "@satchel-chain/crypto";
import type { Batch, Database } from "../db/database.js";
import { StoreError } from "../errors.js";
import { type Commit, putCommit } from "../records.js";
import { chunkHashesOf, type Snapshot } from "./format.js";
import { Rebuilder } from "./rebuilder.js";

/** A restore under way. The store stays empty until the last chunk is in and the app hash is right. */
export interface Restore {
  /** The index of the chunk that `apply` takes next. */
  readonly nextChunk: number;
  /**
   * Adds the next chunk, and tells whether that completed the restore. After the error `bad-chunk`
   * nothing has changed, and another copy of the chunk can be tried. After `bad-snapshot` the restore is over.
   */
  apply(chunk: Uint8Array): Promise<boolean>;
  /** Ends an unfinished restore and deletes what it wrote. */
  abort(): Promise<void>;
}

export interface RestoreTarget {
  readonly db: Database;
  /** Writes the last batch, and makes the commit the store's only version. */
  finish(batch: Batch, commit: Commit): Promise<void>;
  discard(): Promise<void>;
}

export class SnapshotRestore implements Restore {
  nextChunk = 0;
  private readonly chunkHashes: readonly Uint8Array[];
  private readonly appHash: Uint8Array | undefined;
  private readonly target: RestoreTarget;
  private readonly rebuilder: Rebuilder;
  private over = false;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(snapshot: Snapshot, appHash: Uint8Array | undefined, target: RestoreTarget) {
    this.chunkHashes = chunkHashesOf(snapshot);
    this.appHash = appHash;
    this.target = target;
    this.rebuilder = new Rebuilder(Number(snapshot.height));
  }

  apply(chunk: Uint8Array): Promise<boolean> {
    return this.inTurn(async () => {
      const expected = this.chunkHashes[this.nextChunk];
      if (this.over || !expected) throw new StoreError("misuse", "this restore is over");
      if (!equalBytes(sha256(chunk), expected)) {
        throw new StoreError("bad-chunk", `chunk ${this.nextChunk} does not have the hash that the snapshot lists`);
      }
      try {
        const batch = this.target.db.batch();
        const commit = this.rebuild(chunk, batch);
        await (commit ? this.target.finish(batch, commit) : batch.write({ sync: true }));
        this.nextChunk++;
        this.over = commit !== undefined;
        return this.over;
      } catch (error) {
        await this.discard();
        throw error;
      }
    });
  }

  abort(): Promise<void> {
    return this.inTurn(() => this.discard());
  }

  /** Gives the commit if the chunk was the last. */
  private rebuild(chunk: Uint8Array, batch: Batch): Commit | undefined {
    try {
      this.rebuilder.add(chunk, batch);
      if (this.nextChunk < this.chunkHashes.length - 1) return undefined;
      const commit = this.rebuilder.finish();
      const appHash = binaryToBytes(commit.appHash);
      if (this.appHash && !equalBytes(appHash, this.appHash)) {
        throw new Error(`it gives the app hash ${toHex(appHash)}, not ${toHex(this.appHash)}`);
      }
      putCommit(batch, commit, []);
      return commit;
    } catch (cause) {
      throw new StoreError("bad-snapshot", `the snapshot is refused: ${(cause as Error).message}`, { cause });
    }
  }

  private async discard(): Promise<void> {
    if (this.over) return;
    this.over = true;
    await this.target.discard();
  }

  private inTurn<T>(action: () => Promise<T>): Promise<T> {
    const result = this.queue.then(action);
    this.queue = result.catch(() => {});
    return result;
  }
}
