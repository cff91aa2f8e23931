import { mkdirSync } from "node:fs";
import { open, readdir, readFile, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { messageOf } from "@satchel-chain/core";
import { checkTables, type Level, type LevelError, openLevel, runsOf } from "@satchel-chain/leveldb";
import type { Losses } from "../losses.js";
import type { Database } from "./database.js";

const BATCH = 500;
const REPAIR_INTERVAL_MS = 250;
const SPARE_BYTES = 1 << 20;

const range = (prefix: string) => ({ gte: prefix, lt: `${prefix}\x7f` });

/** LevelDB skips damaged records when it opens, and says so only in its own text log. */
async function droppedBytesIn(dir: string): Promise<number> {
  const text = await readFile(join(dir, "LOG"), "utf8").catch(() => "");
  return Array.from(text.matchAll(/dropping (\d+) bytes/g)).reduce((sum, [, bytes]) => sum + Number(bytes), 0);
}

/** Opening writes the journal out as a table. Without room for that, a closed store could not even be read. */
async function requireRoomToOpen(dir: string): Promise<void> {
  const journals = (await readdir(dir)).filter((name) => name.endsWith(".log"));
  const sizes = await Promise.all(journals.map(async (name) => (await stat(join(dir, name))).size));
  const path = join(dir, "room.tmp");
  const file = await open(path, "w");
  try {
    await file.writeFile(Buffer.alloc(sizes.reduce((a, b) => a + b, SPARE_BYTES)));
    await file.sync();
  } finally {
    await file.close().finally(() => rm(path, { force: true }));
  }
}

/** Most relays of a damaged store can still be claimed, so it is opened with what is left. */
async function start(dir: string, losses: Losses): Promise<Level<string>> {
  // LevelDB maps each open table into memory, so the least number that it allows keeps the process small.
  const level = await openLevel(dir, { salvage: true, maxOpenFiles: 74 }).catch((cause: LevelError) => {
    const reason = cause.code === "in-use" ? "another RelayMiner is using it" : cause.message;
    throw new Error(`cannot open the relay store ${dir}: ${reason}`, { cause });
  });
  losses.drop(await droppedBytesIn(dir));
  return level;
}

/**
 * After a failed write, LevelDB goes on appending behind the torn record, and drops all of that when it next opens.
 * So writes run one at a time, and after a failure none runs until the store has been opened again.
 */
export async function levelDatabase(dir: string, losses: Losses): Promise<Database> {
  mkdirSync(dir, { recursive: true, mode: 0o700 });
  // A value's own checksum cannot tell of damage that hides the whole record, or that makes LevelDB end the process.
  await checkTables(dir).catch((error) => {
    losses.report(`the relay store is damaged, and may have lost relays: ${messageOf(error)}`);
  });
  let level = await start(dir, losses);
  let fault: unknown;
  let triedAt = 0;
  let tail: Promise<unknown> = Promise.resolve();
  let isClosed = false;

  async function reopen(): Promise<void> {
    if (isClosed || Date.now() - triedAt < REPAIR_INTERVAL_MS) throw fault;
    try {
      await requireRoomToOpen(dir);
      await level.close();
      level = await start(dir, losses);
      fault = undefined;
    } finally {
      triedAt = Date.now();
    }
  }

  function inTurn(write: () => Promise<void>): Promise<void> {
    const done = tail.then(async () => {
      if (fault) await reopen();
      await write();
    });
    tail = done.catch((error) => {
      fault = error;
    });
    return done;
  }

  return {
    get fault() {
      return fault ? messageOf(fault) : undefined;
    },
    repair: () => inTurn(async () => {}),
    write: (entries, sync) =>
      inTurn(() => {
        const batch = level.batch();
        for (const [key, value] of entries) batch.put(key, value);
        return batch.write({ sync });
      }),
    async *read(prefix) {
      try {
        yield* runsOf(level.iterator({ ...range(prefix), highWaterMarkBytes: 256 << 10 }), BATCH);
      } catch (cause) {
        if ((cause as NodeJS.ErrnoException).code !== "LEVEL_CORRUPTION") throw cause;
        throw new Error(`the relay store ${dir} is damaged: ${messageOf(cause)}`, { cause });
      }
    },
    clear: (prefix) => inTurn(() => level.clear(range(prefix))),
    async close() {
      isClosed = true;
      await tail;
      await level.close();
    },
  };
}
