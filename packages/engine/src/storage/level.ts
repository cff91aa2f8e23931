import { bytesToUtf8, utf8ToBytes } from "@satchel-chain/crypto";
import { EngineError } from "../errors.js";
import type { Database } from "./database.js";

const FORMAT_KEY = "!satchel-blocks-format";
const FORMAT = 1;

export async function openLevel(path: string, createIfMissing: boolean): Promise<Database> {
  // Loaded on demand: an engine in memory needs no native code.
  const { ClassicLevel } = await import("classic-level");
  const level = new ClassicLevel<string, Uint8Array>(path, { valueEncoding: "view", createIfMissing });
  try {
    await level.open();
  } catch (error) {
    const cause = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
    const problem = cause.code === "LEVEL_LOCKED" ? "is in use by another node" : `cannot be opened: ${cause.message}`;
    throw new EngineError("bad-store", `the block store at ${path} ${problem}`, { cause });
  }

  const stored = level.getSync(FORMAT_KEY);
  const format = stored && bytesToUtf8(stored);
  if (format === undefined && (await level.keys({ limit: 1 }).all()).length === 0) {
    await level.put(FORMAT_KEY, utf8ToBytes(`${FORMAT}`), { sync: true });
  } else if (format !== `${FORMAT}`) {
    await level.close();
    const problem = format
      ? `has format ${format}, and this version reads format ${FORMAT}: use a newer Satchel`
      : "is not one of Satchel's block stores";
    throw new EngineError("bad-store", `the database at ${path} ${problem}`);
  }

  return {
    get: (key) => level.getSync(key),
    async *keys(gte, lt) {
      const iterator = level.keys({ gte, lt });
      try {
        for (let run = await iterator.nextv(1000); run.length > 0; run = await iterator.nextv(1000)) yield run;
      } finally {
        await iterator.close();
      }
    },
    write(changes, durable) {
      const batch = level.batch();
      for (const [key, value] of changes) {
        if (value) batch.put(key, value);
        else batch.del(key);
      }
      return batch.write({ sync: durable });
    },
    close: () => level.close(),
  };
}
