import { Buffer } from "node:buffer";
import { ClassicLevel } from "classic-level";
import { StoreError } from "../errors.js";
import { type Batch, type Database, META, PAGES, type Table } from "./database.js";

type Level = ClassicLevel<Uint8Array, Uint8Array>;

const TABLE_BYTES = 2 << 20;
const KEY_LENGTH = 9;
const key = Buffer.alloc(KEY_LENGTH);

/** The table, then the id in big-endian order. Valid until the next call. */
function keyOf(table: Table, id: number): Uint8Array {
  key[0] = table;
  key.writeUInt32BE(Math.floor(id / 2 ** 32), 1);
  key.writeUInt32BE(id >>> 0, 5);
  return key;
}

export class LevelDatabase implements Database {
  private readonly level: Level;

  private constructor(level: Level) {
    this.level = level;
  }

  static async open(dir: string, cacheSize: number): Promise<LevelDatabase> {
    const level: Level = new ClassicLevel(dir, {
      keyEncoding: "view",
      valueEncoding: "view",
      // Most bytes are hashes, and a block that is not compressed is read straight from the mapped file.
      compression: false,
      writeBufferSize: 8 << 20,
      // Open tables are mapped into memory and count towards the process's size, but opening one again is slow.
      maxOpenFiles: Math.min(Math.max(80, Math.ceil(cacheSize / TABLE_BYTES)), 1000),
    });
    try {
      await level.open();
    } catch (error) {
      const cause = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
      if (cause.code === "LEVEL_LOCKED") {
        throw new StoreError("in-use", `${dir} is in use by another node; stop it or choose another folder`, { cause });
      }
      throw new StoreError("damaged", `cannot open the store in ${dir}: ${cause.message}`, { cause });
    }
    const [firstKey] = await level.keys({ limit: 1 }).all();
    if (firstKey && (firstKey.length !== KEY_LENGTH || firstKey[0] !== META)) {
      await level.close();
      throw new StoreError("unknown-format", `${dir} holds a database that is not a Satchel store`);
    }
    return new LevelDatabase(level);
  }

  get(table: Table, id: number): Uint8Array | undefined {
    return this.level.getSync(keyOf(table, id));
  }

  batch(): Batch {
    const batch = this.level.batch();
    return {
      put: (table, id, record) => void batch.put(keyOf(table, id), record),
      delete: (table, id) => void batch.del(keyOf(table, id)),
      write: (options) => batch.write(options),
      drop: () => void batch.close(),
    };
  }

  truncate(table: Table, id: number): Promise<void> {
    return this.level.clear({ gte: Uint8Array.from(keyOf(table, id)), lt: Uint8Array.of(table + 1) });
  }

  async compact(): Promise<void> {
    // LevelDB may flush its memory straight to the last level, garbage and all, and rewrites a file there
    // only if newer writes overlap it. So flush first, then delete two unused keys that span all others.
    const [first, last] = [Uint8Array.of(META), Uint8Array.of(PAGES + 1)];
    await this.level.compactRange(last, last);
    await this.level.batch().del(first).del(last).write();
    await this.level.compactRange(first, last);
  }

  close(): Promise<void> {
    return this.level.close();
  }
}
