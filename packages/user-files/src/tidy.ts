import type { Path } from "./error.js";
import { show } from "./printable.js";
import { NOT_UNICODE } from "./source.js";
import { addEntry, isTable, REPEATED_KEY, type Table, type Value } from "./value.js";

/** pocketd itself writes `<appd>` as the name in a genesis file. */
const PLACEHOLDER = /\b(?:UPDATE|REPLACE|CHANGE)_ME(?![A-Z_])|^(?:<(?!appd>)[\w -]+>|\$\{\w+\})[a-z]*$/;

export interface Tidying {
  trim: boolean;
  refusePlaceholders: boolean;
  /** Whether U+FFFD stands for bytes that could not be decoded. */
  lossy: boolean;
  fail(path: Path, reason: string): never;
}

/** Takes off stray spaces, and refuses text that cannot be what its author meant. */
export function tidy(root: Value, { trim, refusePlaceholders, lossy, fail }: Tidying): Value {
  if (!trim && !refusePlaceholders && !lossy) return root;
  const path: (string | number)[] = [];

  function tidyText(written: string): string {
    const text = trim && !written.includes("\n") ? written.trim() : written;
    if (lossy && text.includes("\uFFFD")) fail(path, NOT_UNICODE);
    if (refusePlaceholders && PLACEHOLDER.test(text)) fail(path, `${show(text)} is a placeholder; fill in the value`);
    return text;
  }

  function visit(value: Value): Value {
    if (typeof value === "string") return tidyText(value);
    if (Array.isArray(value)) return value.map((item, index) => within(index, () => visit(item)));
    if (!isTable(value)) return value;
    const table: Table = {};
    for (const [key, item] of Object.entries(value)) {
      within(key, () => addEntry(table, tidyText(key), visit(item)) || fail(path, REPEATED_KEY));
    }
    return table;
  }

  function within<T>(step: string | number, work: () => T): T {
    path.push(step);
    const result = work();
    path.pop();
    return result;
  }

  return visit(root);
}
