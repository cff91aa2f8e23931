import type { Bucket, Written } from "./bucket.js";
import type { Stamp } from "./revisions.js";
import type { Key, Savepoint } from "./types.js";

interface Undo {
  readonly bucket: Bucket;
  readonly key: Key;
  readonly value: Written;
  readonly stamp: Stamp | undefined;
  readonly earlier: Undo | undefined;
}

/** What a branch's writes have replaced, for as long as they may be undone. */
export class Journal {
  private last: Undo | undefined;
  private depth = 0;

  get isOpen(): boolean {
    return this.depth > 0;
  }

  /** Call it before each write. */
  note(bucket: Bucket, key: Key): void {
    if (!this.isOpen) return;
    this.last = { bucket, key, value: bucket.writes.get(key), stamp: bucket.stamp, earlier: this.last };
  }

  atomically<T>(work: () => T): T {
    const start = this.last;
    this.depth++;
    try {
      return work();
    } catch (error) {
      this.undoTo(start);
      throw error;
    } finally {
      this.close();
    }
  }

  savepoint(): Savepoint {
    const start = this.last;
    this.depth++;
    return { undo: () => this.undoTo(start), release: () => this.close() };
  }

  private undoTo(start: Undo | undefined): void {
    for (let undo = this.last; undo && undo !== start; undo = undo.earlier) {
      undo.bucket.put(undo.key, undo.value);
      undo.bucket.stamp = undo.stamp;
    }
    this.last = start;
  }

  private close(): void {
    if (--this.depth === 0) this.last = undefined;
  }
}
