import type { Stamp } from "../revisions.js";
import type { Change, Key, Range } from "../types.js";
import { type Run, SortedChanges } from "./sorted-changes.js";

/** A branch's writes to the keys that share a first byte. They are sorted only once somebody iterates. */
export class Bucket {
  /** `null` marks a delete. */
  readonly writes: Map<Key, Uint8Array | null> = new Map();
  /** Absent until a revision is asked for, and again after each write. */
  stamp: Stamp | undefined;
  private order: { readonly sorted: SortedChanges; readonly behind: Change[] } | undefined;

  put(key: Key, value: Uint8Array | null): void {
    this.writes.set(key, value);
    this.stamp = undefined;
    // Once this far behind, sorting afresh is cheaper than catching up.
    if (this.order && this.order.behind.push([key, value ?? undefined]) > this.writes.size / 2) this.order = undefined;
  }

  within(range: Range): Run[] {
    this.order ??= { sorted: new SortedChanges(this.appendTo([])), behind: [] };
    const { sorted, behind } = this.order;
    for (const change of behind) sorted.put(change);
    behind.length = 0;
    return sorted.within(range);
  }

  /** Adds the writes to `changes` in ascending order. */
  appendTo(changes: Change[]): Change[] {
    for (const key of [...this.writes.keys()].sort()) changes.push([key, this.writes.get(key) ?? undefined]);
    return changes;
  }
}
