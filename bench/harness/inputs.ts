import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A folder that is deleted when the benchmark ends. */
export function scratchFolder(): string {
  const dir = mkdtempSync(join(tmpdir(), "satchel-bench-"));
  process.once("exit", () => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

/** An input that is slow to make. In a folder that `--keep` names, it is made once for all runs. */
export async function inputFolder(
  keep: string | undefined,
  name: string,
  make: (dir: string) => Promise<void>,
): Promise<string> {
  const dir = join(keep ?? scratchFolder(), encodeURIComponent(name));
  if (existsSync(dir)) return dir;
  const draft = `${dir}.unfinished`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true });
  await make(draft);
  renameSync(draft, dir);
  return dir;
}
