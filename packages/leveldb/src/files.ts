import type { Buffer } from "node:buffer";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { damageInLog, damageInTable } from "./checksums.js";
import { LevelError } from "./errors.js";

/** An open database deletes files as it goes. */
function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== "ENOENT") throw new LevelError("cannot-open", error.message, { cause: error });
}

async function check(dir: string, names: RegExp, findDamage: (file: Buffer) => number | undefined): Promise<void> {
  for (const name of (await readdir(dir).catch(unlessMissing)) ?? []) {
    const file = names.test(name) ? await readFile(join(dir, name)).catch(unlessMissing) : undefined;
    const at = file && findDamage(file);
    if (at !== undefined) throw new LevelError("damaged", `${name} fails its checksum at byte ${at}`);
  }
}

/** As it opens, LevelDB drops a damaged record of its log and those near it, says nothing, and deletes the log. */
export const checkLogs = (dir: string): Promise<void> => check(dir, /^(\d+\.log|MANIFEST-\d+)$/, damageInLog);

export const checkTables = (dir: string): Promise<void> => check(dir, /^\d+\.(ldb|sst)$/, damageInTable);

/** Reads all of a database's files, without opening or changing it, and throws at the first that fails a checksum. */
export async function checkFiles(dir: string): Promise<void> {
  await checkLogs(dir);
  await checkTables(dir);
}
