import fs from "node:fs";
import { dirname, join } from "node:path";
import { errorCode, systemError } from "./error.js";

export interface WriteOptions {
  /** By default a file that is replaced keeps its mode, and a new one follows the umask. */
  mode?: number | undefined;
  /** When false, an existing file is left alone and the call fails with a cause of `EEXIST`. */
  overwrite?: boolean | undefined;
}

function withOpen(path: string, flags: string, mode: number | undefined, work: (fd: number) => void): void {
  const fd = fs.openSync(path, flags, mode);
  try {
    work(fd);
  } finally {
    fs.closeSync(fd);
  }
}

/** A link, unlike a rename, fails when the name is taken. */
function publishNew(draft: string, target: string): void {
  try {
    fs.linkSync(draft, target);
  } catch (error) {
    if (!["EPERM", "ENOTSUP", "ENOSYS"].includes(errorCode(error))) throw error;
    // No hard links on this file system: reserve the name, then fill it.
    withOpen(target, "wx", 0o600, () => {});
    fs.renameSync(draft, target);
  }
}

function syncFolder(folder: string): void {
  try {
    withOpen(folder, "r", undefined, fs.fsyncSync);
  } catch (error) {
    // Windows and some file systems cannot sync a folder.
    if (!["EPERM", "EISDIR", "EINVAL", "ENOTSUP", "EACCES"].includes(errorCode(error))) throw error;
  }
}

/** Synchronous. A reader, or a crash, finds the old content or the new, never a part. The folder must exist. */
export function writeFileAtomic(file: string, content: string | Uint8Array, options: WriteOptions = {}): void {
  const { overwrite = true } = options;
  let draft: string | undefined;
  try {
    const existing = overwrite ? fs.statSync(file, { throwIfNoEntry: false }) : undefined;
    // A pipe or a device, such as /dev/stdout, is written to and never replaced.
    if (existing && !existing.isFile()) return void fs.writeFileSync(file, content);
    const target = existing ? fs.realpathSync(file) : file;
    const mode = options.mode ?? (existing && existing.mode & 0o777);
    const path = join(dirname(target), `.${crypto.randomUUID()}.tmp`);
    withOpen(path, "wx", mode, (fd) => {
      draft = path;
      if (mode !== undefined) fs.fchmodSync(fd, mode);
      fs.writeFileSync(fd, content);
      fs.fsyncSync(fd);
    });
    if (overwrite) fs.renameSync(path, target);
    else publishNew(path, target);
    syncFolder(dirname(target));
  } catch (cause) {
    throw systemError(file, cause);
  } finally {
    if (draft) fs.rmSync(draft, { force: true });
  }
}
