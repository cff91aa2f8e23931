import { Buffer } from "node:buffer";
import { formatMarkOf, type Level, type LevelError, openLevel, runsOf, seal, unseal } from "@satchel-chain/leveldb";
import { asBuffer, Reader, Writer } from "../encoding.js";
import { StoreError } from "../errors.js";
import { type Batch, type Database, damageOf, META, PAGES, type Table } from "./database.js";

const TABLE_BYTES = 2 << 20;
const KEY_LENGTH = 9;
/** The first record of META. It has no checksum, so that every release can read it. */
const FORMAT_KEY = Buffer.alloc(KEY_LENGTH);
const RECORD_NAMES = ["head record", "version", "list of dropped nodes", "page"];
const key = Buffer.alloc(KEY_LENGTH);

/** The table, then the id in big-endian order. Valid until the next call. */
function keyOf(table: Table, id: number): Uint8Array {
  key[0] = table;
  key.writeUInt32BE(Math.floor(id / 2 ** 32), 1);
  key.writeUInt32BE(id >>> 0, 5);
  return key;
}

function refusalOf(dir: string, cause: LevelError): StoreError {
  if (cause.code === "damaged") return damageOf(dir).report(cause.message);
  if (cause.code === "cannot-open")
    return new StoreError("damaged", `cannot open the store in ${dir}: ${cause.message}`, { cause });
  return new StoreError("in-use", `${dir} is in use by another node; stop it or choose another folder`, { cause });
}

export class LevelDatabase implements Database {
  format: number | undefined;
  readonly damage: Database["damage"];
  private readonly level: Level<Uint8Array>;

  private constructor(level: Level<Uint8Array>, format: number | undefined) {
    this.level = level;
    this.format = format;
    this.damage = damageOf(level.location);
  }

  static async open(dir: string, cacheSize: number): Promise<LevelDatabase> {
    const level = await openLevel<Uint8Array>(dir, {
      keyEncoding: "view",
      writeBufferSize: 8 << 20,
      // Open tables are mapped into memory and count towards the process's size, but opening one again is slow.
      maxOpenFiles: Math.min(Math.max(80, Math.ceil(cacheSize / TABLE_BYTES)), 1000),
    }).catch((error: LevelError) => {
      throw refusalOf(dir, error);
    });
    try {
      const mark = await formatMarkOf<Uint8Array>(level, FORMAT_KEY);
      if (mark !== "foreign") return new LevelDatabase(level, mark === "empty" ? undefined : new Reader(mark).uint());
      throw new StoreError("unknown-format", `${dir} holds a database that is not a Satchel store`);
    } catch (error) {
      await level.close();
      throw damageOf(dir).reportRead(error);
    }
  }

  async setFormat(format: number): Promise<void> {
    await this.level.put(FORMAT_KEY, new Writer().uint(format).view(), { sync: true });
    this.format = format;
  }

  get(table: Table, id: number): Uint8Array | undefined {
    try {
      const record = this.level.getSync(keyOf(table, id));
      return record && this.checked(key, record);
    } catch (error) {
      throw this.damage.reportRead(error);
    }
  }

  async checkRecords(): Promise<void> {
    try {
      for await (const run of runsOf(this.level.iterator({ gt: FORMAT_KEY, highWaterMarkBytes: 1 << 20 }))) {
        for (const [storedKey, record] of run) this.checked(storedKey, record);
      }
    } catch (error) {
      throw this.damage.reportRead(error);
    }
  }

  private checked(storedKey: Uint8Array, record: Uint8Array): Uint8Array {
    const value = this.format === 1 ? record : unseal(storedKey, record);
    if (value) return value;
    const id = Number.parseInt(asBuffer(storedKey).toString("hex", 1), 16);
    throw this.damage.report(`${RECORD_NAMES[storedKey[0] as number] ?? "record"} ${id} fails its checksum`);
  }

  batch(): Batch {
    const batch = this.level.batch();
    return {
      put: (table, id, record) => void batch.put(keyOf(table, id), this.format === 1 ? record : seal(key, record)),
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
