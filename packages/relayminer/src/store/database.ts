import { mkdirSync } from "node:fs";
import { messageOf } from "@satchel-chain/core";

export type Entry = readonly [key: string, value: Uint8Array];

/** An ordered map. A key is ASCII, and a group is all the keys that start with one prefix. */
export interface Database {
  /** Atomic. Resolves once the operating system has the entries or, with `sync`, the disk has them and all before. */
  write(entries: readonly Entry[], sync: boolean): Promise<void>;
  /** In order of key, a batch at a time. */
  read(prefix: string): AsyncIterable<readonly Entry[]>;
  clear(prefix: string): Promise<void>;
  close(): Promise<void>;
}

const BATCH = 500;

export function memoryDatabase(): Database {
  const map = new Map<string, Uint8Array>();
  return {
    async write(entries) {
      for (const [key, value] of entries) map.set(key, value);
    },
    async *read(prefix) {
      const found: Entry[] = [];
      for (const entry of map) if (entry[0].startsWith(prefix)) found.push(entry);
      yield found.sort(([a], [b]) => (a < b ? -1 : 1));
    },
    async clear(prefix) {
      for (const key of map.keys()) if (key.startsWith(prefix)) map.delete(key);
    },
    close: async () => map.clear(),
  };
}

export async function levelDatabase(dir: string): Promise<Database> {
  const { ClassicLevel } = await import("classic-level");
  mkdirSync(dir, { recursive: true, mode: 0o700 });
  // LevelDB maps each open table into memory, so the least number that it allows keeps the process small.
  const level = new ClassicLevel<string, Uint8Array>(dir, { valueEncoding: "view", maxOpenFiles: 74 });
  await level.open().catch((error: Error) => {
    const isLocked = (error.cause as { code?: string } | undefined)?.code === "LEVEL_LOCKED";
    const reason = isLocked ? "another RelayMiner is using it" : messageOf(error.cause ?? error);
    throw new Error(`cannot open the relay store ${dir}: ${reason}`, { cause: error });
  });
  const range = (prefix: string) => ({ gte: prefix, lt: `${prefix}\x7f` });
  return {
    write(entries, sync) {
      const batch = level.batch();
      for (const [key, value] of entries) batch.put(key, value);
      return batch.write({ sync });
    },
    async *read(prefix) {
      const iterator = level.iterator({ ...range(prefix), highWaterMarkBytes: 256 << 10 });
      try {
        for (let batch = await iterator.nextv(BATCH); batch.length > 0; batch = await iterator.nextv(BATCH))
          yield batch;
      } finally {
        await iterator.close();
      }
    },
    clear: (prefix) => level.clear(range(prefix)),
    close: () => level.close(),
  };
}
