import { bytesToUtf8, utf8ToBytes } from "@satchel-chain/crypto";
import * as leveldb from "@satchel-chain/leveldb";
import { EngineError } from "../errors.js";
import { type Change, type Database, damageOf } from "./database.js";

const FORMAT_KEY = "!satchel-blocks-format";
/** Format 1 has the same records, without checksums. */
const FORMAT = "2";
/** Present in a store that began in format 1, until all of its records have checksums. */
const MIXED_KEY = "!has-format-1";
const SEALED_AT_ONCE = 4 << 20;
const NOTHING = new Uint8Array();

/** To remove blocks leaves a store of format 1 in that format. Its own records begin with "!". */
const addsData = ([key, value]: Change): boolean => value !== undefined && !key.startsWith("!");

/** The error for one of `@satchel-chain/leveldb`'s. */
export function refusalOf(path: string, error: unknown): EngineError {
  const { code, message } = error as leveldb.LevelError;
  if (code === "damaged") return damageOf(path).report(message);
  const problem = code === "in-use" ? "is in use by another node" : `cannot be opened: ${message}`;
  return new EngineError("bad-store", `the block store at ${path} ${problem}`, { cause: error });
}

async function formatOf(level: leveldb.Level<string>, path: string): Promise<string> {
  const mark = await leveldb.formatMarkOf(level, FORMAT_KEY);
  if (mark === "empty") {
    await level.put(FORMAT_KEY, utf8ToBytes(FORMAT), { sync: true });
    return FORMAT;
  }
  const format = mark === "foreign" ? undefined : bytesToUtf8(mark);
  if (format === "1" || format === FORMAT) return format;
  const problem = format
    ? `has format ${format}, and this version reads up to format ${FORMAT}: use a newer Satchel`
    : "is not one of Satchel's block stores";
  throw new EngineError("bad-store", `the database at ${path} ${problem}`);
}

/** A kill leaves some records sealed and some not, and the next write goes on. */
async function sealOldRecords(level: leveldb.Level<string>): Promise<void> {
  const mark = leveldb.seal(MIXED_KEY, NOTHING);
  await level.batch().put(FORMAT_KEY, utf8ToBytes(FORMAT)).put(MIXED_KEY, mark).write({ sync: true });
  for await (const run of leveldb.runsOf(level.iterator({ highWaterMarkBytes: SEALED_AT_ONCE }), 50_000)) {
    const batch = level.batch();
    for (const [key, record] of run) {
      if (key !== FORMAT_KEY && !leveldb.isSealed(key, record)) batch.put(key, leveldb.seal(key, record));
    }
    await batch.write({ sync: true });
  }
  await level.del(MIXED_KEY, { sync: true });
}

export async function openLevel(path: string, createIfMissing: boolean): Promise<Database> {
  const level = await leveldb.openLevel(path, { createIfMissing }).catch((error: unknown) => {
    throw refusalOf(path, error);
  });
  const damage = damageOf(path);
  let format: string;
  let isMixed: boolean;
  try {
    format = await formatOf(level, path);
    isMixed = format !== FORMAT || level.getSync(MIXED_KEY) !== undefined;
    // Only LevelDB's checksums cover the older records, and it does not look at them when it reads.
    if (isMixed) await leveldb.checkFiles(path).catch((error: unknown) => Promise.reject(refusalOf(path, error)));
  } catch (error) {
    await level.close();
    throw damage.reportRead(error);
  }

  function checked(key: string, record: Uint8Array, mayBeOld = isMixed): Uint8Array {
    const value = leveldb.unseal(key, record);
    if (value) return value;
    if (key === FORMAT_KEY || (mayBeOld && !leveldb.isSealed(key, record))) return record;
    throw damage.report(`the record ${JSON.stringify(key.slice(0, 80))} fails its checksum`);
  }

  return {
    damage,
    get(key) {
      try {
        const record = level.getSync(key);
        return record && checked(key, record);
      } catch (error) {
        throw damage.reportRead(error);
      }
    },
    async *keys(gte, lt) {
      // An iterator reads the records as they were when it began.
      const mayBeOld = isMixed;
      try {
        for await (const run of leveldb.runsOf(level.iterator({ gte, lt, highWaterMarkBytes: 128 << 10 }))) {
          for (const [key, record] of run) checked(key, record, mayBeOld);
          yield run.map(([key]) => key);
        }
      } catch (error) {
        throw damage.reportRead(error);
      }
    },
    async write(changes, durable) {
      damage.requireNone();
      if (isMixed && changes.some(addsData)) {
        await sealOldRecords(level);
        [format, isMixed] = [FORMAT, false];
      }
      const batch = level.batch();
      for (const [key, value] of changes) {
        if (value) batch.put(key, format === FORMAT ? leveldb.seal(key, value) : value);
        else batch.del(key);
      }
      await batch.write({ sync: durable });
    },
    close: () => level.close(),
  };
}
