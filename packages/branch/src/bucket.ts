import type { Stamp } from "./revisions.js";
import { type Run, SortedChanges } from "./sorted-changes.js";
import type { Change, Key, Range } from "./types.js";

/** A value, `null` for a delete, or `undefined` where nothing is written. */
export type Written = Uint8Array | null | undefined;

/** Each time that the walked prefix gets shorter, its keys are sorted afresh. This bounds how often. */
const LONGEST_PREFIX = 48;

/** A block's last hooks walk a few new ranges once each. Looking through many writes so often beats sorting them. */
const MAX_SEARCHES = 8;
const FEW_WRITES = 64;

function commonPrefix(a: Key, b: Key): Key {
  let length = 0;
  while (length < a.length && length < LONGEST_PREFIX && a.charCodeAt(length) === b.charCodeAt(length)) length++;
  return a.slice(0, length);
}

/** A branch's writes to the keys that share a first byte. They are sorted only where somebody iterates. */
export class Bucket {
  readonly writes: Map<Key, Uint8Array | null> = new Map();
  /** Absent until a revision is asked for, and again after each write. */
  stamp: Stamp | undefined;
  /** What all ranges so far begin with. Pocket's keys begin with words, so a bucket holds many collections. */
  private walked: Key | undefined;
  private searches = 0;
  private order: { readonly sorted: SortedChanges; readonly behind: Key[] } | undefined;

  put(key: Key, value: Written): void {
    if (value === undefined) this.writes.delete(key);
    else this.writes.set(key, value);
    this.stamp = undefined;
    if (!this.order || !key.startsWith(this.walked as Key)) return;
    // Once this far behind, sorting afresh is cheaper than catching up.
    if (this.order.behind.push(key) > this.writes.size / 2) this.order = undefined;
  }

  within(range: Range): Run[] {
    const { start = "", end = "" } = range;
    if (this.walked === undefined || !start.startsWith(this.walked) || !end.startsWith(this.walked)) {
      if (this.writes.size > FEW_WRITES && this.searches++ < MAX_SEARCHES) return this.search(range);
      this.walked = commonPrefix(commonPrefix(this.walked ?? start, start), end);
      this.order = undefined;
    }
    this.order ??= { sorted: new SortedChanges(this.appendTo([], this.walked)), behind: [] };
    const { sorted, behind } = this.order;
    for (const key of behind) {
      const value = this.writes.get(key);
      if (value === undefined) sorted.remove(key);
      else sorted.put([key, value ?? undefined]);
    }
    behind.length = 0;
    return sorted.within(range);
  }

  private search({ start = "", end }: Range): Run[] {
    const found: Key[] = [];
    for (const key of this.writes.keys()) if (key >= start && (end === undefined || key < end)) found.push(key);
    return found.length === 0 ? [] : [found.sort().map((key) => [key, this.writes.get(key) ?? undefined])];
  }

  /** Adds the writes that begin with `prefix` to `changes`, in ascending order. */
  appendTo(changes: Change[], prefix: Key = ""): Change[] {
    const keys = [...this.writes.keys()];
    const wanted = prefix === "" ? keys : keys.filter((key) => key.startsWith(prefix));
    for (const key of wanted.sort()) changes.push([key, this.writes.get(key) ?? undefined]);
    return changes;
  }
}
