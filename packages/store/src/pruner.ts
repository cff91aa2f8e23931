import { setImmediate } from "node:timers/promises";
import { type Batch, type Database, ORPHANS, VERSIONS } from "./db/database.js";
import { type PruningProgress, putPruning, readOrphans, readPruning } from "./records.js";
import { deleteNodes } from "./tree/pages.js";

// A round takes many versions together, so that a page is rewritten once for all of them.
const NODES_PER_ROUND = 1 << 20;
const VERSIONS_PER_ROUND = 1000;
/** Small enough that the event loop is never held for long. */
const NODES_PER_BATCH = 4096;
/** With less garbage than this, a compaction is not worth starting. */
const LEAST_GARBAGE = 2 << 20;

/** Deletes the versions that can no longer be read, in the background, and resumes after a restart. */
export class Pruner {
  private readonly db: Database;
  private readonly pins = new Set<{ readonly version: number }>();
  private work: Promise<void> = Promise.resolve();
  private compaction: Promise<void> | undefined;
  private failure: Error | undefined;
  private stopped = false;

  constructor(db: Database) {
    this.db = db;
  }

  /** Keeps a version's nodes until the returned function is called. */
  pin(version: number): () => void {
    const pin = { version };
    this.pins.add(pin);
    return () => void this.pins.delete(pin);
  }

  /** Starts deleting the versions below `earliest`, in a store that has written `bytesWritten` of pages. */
  start(earliest: number, bytesWritten: number): void {
    this.work = this.work.then(() => this.prune(earliest, bytesWritten)).catch(this.remember);
  }

  /** Waits for the deletes that were started. A failure in the background is thrown here, once. */
  async idle(): Promise<void> {
    await this.work;
    const { failure } = this;
    this.failure = undefined;
    if (failure) throw failure;
  }

  /** Compacts now, after all that is under way. */
  compactNow(): Promise<void> {
    this.work = this.work
      .then(() => this.compaction)
      .then(() => (this.stopped ? undefined : this.db.compact()))
      .catch(this.remember);
    return this.idle();
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await this.work;
    await this.compaction;
    await this.idle();
  }

  private readonly remember = (error: unknown): void => {
    this.failure ??= error as Error;
  };

  private async prune(earliest: number, bytesWritten: number): Promise<void> {
    // Only a version that can be read can be pinned, so no later pin is below this.
    const goal = Math.min(earliest, ...[...this.pins].map((pin) => pin.version));
    const progress = readPruning(this.db);
    while (progress.floor < goal && !this.stopped) await this.round(progress, goal);
    // LevelDB may sit on garbage for long. Waiting until it is a third of the whole keeps each byte's cost constant.
    const due = progress.garbage > Math.max(LEAST_GARBAGE, (bytesWritten - progress.freed) / 2);
    if (!due || this.compaction || this.stopped) return;
    progress.garbage = 0;
    await this.write(this.db.batch(), progress);
    this.compaction = this.compact();
  }

  private async round(progress: PruningProgress, goal: number): Promise<void> {
    const last = Math.min(goal, progress.floor + VERSIONS_PER_ROUND);
    const orphans: number[] = [];
    let floor = progress.floor;
    while (floor < last && orphans.length < NODES_PER_ROUND) readOrphans(this.db, ++floor, orphans);
    const ids = Float64Array.from(orphans).sort();
    for (let at = 0; at < ids.length; at += NODES_PER_BATCH) {
      if (this.stopped) return;
      const batch = this.db.batch();
      const { before, after } = deleteNodes(this.db, batch, ids.subarray(at, at + NODES_PER_BATCH));
      progress.freed += before - after;
      progress.garbage += before;
      await this.write(batch, progress);
      await setImmediate();
    }
    const batch = this.db.batch();
    for (; progress.floor < floor; progress.floor++) {
      batch.delete(VERSIONS, progress.floor);
      batch.delete(ORPHANS, progress.floor);
    }
    await this.write(batch, progress);
  }

  private write(batch: Batch, progress: PruningProgress): Promise<void> {
    putPruning(batch, progress);
    return batch.write({ sync: false });
  }

  private async compact(): Promise<void> {
    await this.db.compact().catch(this.remember);
    this.compaction = undefined;
  }
}
