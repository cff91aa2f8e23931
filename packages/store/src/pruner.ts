import { type Database, NODES, ORPHANS, VERSIONS } from "./db/database.js";
import { putPruning, readOrphans, readPruning } from "./records.js";

const DELETES_PER_BATCH = 10_000;
/** Below this many deleted nodes, a compaction would give back too little to be worth starting. */
const LEAST_COMPACTION = 10_000;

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

  /** Starts deleting the versions below `earliest`, in a store that has made `nodesMade` nodes. */
  start(earliest: number, nodesMade: number): void {
    this.work = this.work.then(() => this.prune(earliest, nodesMade)).catch(this.remember);
  }

  /** Waits for the deletes that were started. A failure in the background is thrown here, once. */
  async idle(): Promise<void> {
    await this.work;
    const { failure } = this;
    this.failure = undefined;
    if (failure) throw failure;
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

  private async prune(earliest: number, nodesMade: number): Promise<void> {
    // Only a version that can be read can be pinned, so no later pin is below this.
    const goal = Math.min(earliest, ...[...this.pins].map((pin) => pin.version));
    let { floor, deleted, uncompacted } = readPruning(this.db);
    if (floor >= goal) return;
    let batch = this.db.batch();
    let deletes = 0;
    const write = (): Promise<void> => {
      putPruning(batch, { floor, deleted, uncompacted });
      return batch.write({ sync: false });
    };
    const startNextBatch = async (): Promise<void> => {
      await write();
      batch = this.db.batch();
      deletes = 0;
    };
    while (floor < goal && !this.stopped) {
      if (++deletes >= DELETES_PER_BATCH) await startNextBatch();
      const orphans = readOrphans(this.db, floor + 1);
      for (const id of orphans) {
        batch.delete(NODES, id);
        if (++deletes >= DELETES_PER_BATCH) await startNextBatch();
      }
      batch.delete(VERSIONS, floor);
      batch.delete(ORPHANS, floor++);
      deleted += orphans.length;
      uncompacted += orphans.length;
    }
    // LevelDB may sit on deleted records for long. Waiting until they are a third of it keeps the cost of each constant.
    const due =
      !this.compaction && !this.stopped && uncompacted > Math.max(LEAST_COMPACTION, (nodesMade - deleted) / 2);
    if (due) uncompacted = 0;
    await write();
    if (due) this.compaction = this.compact();
  }

  private async compact(): Promise<void> {
    await this.db.compact().catch(this.remember);
    this.compaction = undefined;
  }
}
