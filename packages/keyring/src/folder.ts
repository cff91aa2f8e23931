import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { readText, writeFileAtomic } from "@satchel-chain/user-files";
import { seal, unseal } from "./envelope.js";
import type { Store } from "./store.js";

const MAX_FILE_BYTES = 2 ** 20;

/** pocketd escapes the first two. The others would lead out of the folder on Windows. */
const UNSAFE = process.platform === "win32" ? /[%/\\:]/g : /[%/]/g;

const escapeName = (name: string) => name.replace(UNSAFE, encodeURIComponent);
const unescapeName = (file: string) => file.replace(/%(25|2F|5C|3A)/gi, decodeURIComponent);

function hasCode(error: unknown, ...codes: string[]): boolean {
  const { code, cause } = error as NodeJS.ErrnoException;
  return codes.includes(code ?? (cause as NodeJS.ErrnoException | undefined)?.code ?? "");
}

export function readIfThere(file: string): string | undefined {
  try {
    return readText(file, { maxBytes: MAX_FILE_BYTES }).trim();
  } catch (error) {
    if (hasCode(error, "ENOENT", "ENAMETOOLONG", "ERR_INVALID_ARG_VALUE")) return undefined;
    throw error;
  }
}

export function filesIn(folder: string): string[] {
  try {
    // macOS leaves "._" files beside the real ones in archives and on shared disks.
    return readdirSync(folder).filter((file, _, all) => !(file.startsWith("._") && all.includes(file.slice(2))));
  } catch (error) {
    if (hasCode(error, "ENOENT")) return [];
    throw error;
  }
}

/** False when the file is there already and `overwrite` is not set. */
export function writePrivate(folder: string, file: string, content: string, overwrite: boolean): boolean {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  try {
    writeFileAtomic(join(folder, file), content, { mode: 0o600, overwrite });
    return true;
  } catch (error) {
    if (hasCode(error, "EEXIST")) return false;
    throw error;
  }
}

/** One encrypted file for each item. `unlock` is called only when a file is opened or written. */
export function folderStore(folder: string, unlock: () => Promise<string>): Store {
  const write = async (name: string, data: Uint8Array, overwrite: boolean) =>
    writePrivate(folder, escapeName(name), await seal(name, data, await unlock()), overwrite);
  return {
    names: async () => filesIn(folder).map(unescapeName),
    async get(name) {
      const file = join(folder, escapeName(name));
      const token = readIfThere(file);
      return token === undefined ? undefined : unseal(token, await unlock(), file);
    },
    add: (name, data) => write(name, data, false),
    set: async (name, data) => void (await write(name, data, true)),
    delete: async (name) => rmSync(join(folder, escapeName(name)), { force: true }),
  };
}
