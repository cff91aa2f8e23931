import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export function writeFiles(dir: string, files: Record<string, string | Uint8Array>): string {
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, file)), { recursive: true });
    writeFileSync(join(dir, file), content);
  }
  return dir;
}

/** Replaces the first match in a file, and fails if there is none. */
export function replaceIn(path: string, pattern: string | RegExp, replacement: (...match: string[]) => string): void {
  const text = readFileSync(path, "utf8");
  const changed = text.replace(pattern, replacement);
  if (changed === text) throw new Error(`${path} has no ${pattern} to change`);
  writeFileSync(path, changed);
}
