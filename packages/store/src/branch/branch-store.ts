import { freshRevision, type Stamp, stampsOfChanges } from "../revisions.js";
import type { Change, Key, KVReader, KVStore, Range } from "../types.js";
import { Bucket } from "./bucket.js";
import { overlay } from "./overlay.js";
import type { Run } from "./sorted-changes.js";

/** One store's share of a branch. */
export class BranchStore implements KVStore {
  private readonly parent: KVReader;
  /** By first byte. Absent while nothing is written, as most stores of most branches are only read. */
  private buckets: Map<number, Bucket> | undefined;

  constructor(parent: KVReader) {
    this.parent = parent;
  }

  get(key: Key): Uint8Array | undefined {
    const written = this.buckets?.get(key.charCodeAt(0))?.writes.get(key);
    return written === undefined ? this.parent.get(key) : (written ?? undefined);
  }

  set(key: Key, value: Uint8Array): void {
    if (value === undefined || value === null) throw new TypeError("a store value must be bytes; use delete for none");
    this.bucketFor(key).put(key, value);
  }

  delete(key: Key): void {
    this.bucketFor(key).put(key, null);
  }

  iterate(range: Range = {}): Iterable<readonly [Key, Uint8Array]> {
    const below = this.parent.iterate(range);
    if (!this.buckets) return below;
    let runs: Run[] = [];
    const first = range.start ? range.start.charCodeAt(0) : 0;
    const last = range.end ? range.end.charCodeAt(0) : 0xff;
    for (const [, bucket] of this.bucketsBetween(first, last)) runs = runs.concat(bucket.within(range));
    if (runs.length === 0) return below;
    const reverse = range.reverse === true;
    return { [Symbol.iterator]: () => overlay(below, runs, reverse) };
  }

  revision(firstByte: number): number {
    const base = this.parent.revision(firstByte);
    const bucket = this.buckets?.get(firstByte);
    if (!bucket) return base;
    // A write to the parent shows through this branch, so it ends a revision too.
    if (bucket.stamp?.base !== base) bucket.stamp = { base, revision: freshRevision() };
    return bucket.stamp.revision;
  }

  /** Moves the writes into the parent, which has to be a BranchStore. */
  write(): void {
    if (!this.buckets) return;
    const parent = this.parent as BranchStore;
    for (const [firstByte, bucket] of this.buckets) parent.absorb(firstByte, bucket);
    this.buckets = undefined;
  }

  changes(): Change[] {
    const changes: Change[] = [];
    const stamps = new Map<number, Stamp>();
    for (const [firstByte, bucket] of this.bucketsBetween(0, 0xff)) {
      bucket.appendTo(changes);
      if (bucket.stamp) stamps.set(firstByte, bucket.stamp);
    }
    if (stamps.size > 0) stampsOfChanges.set(changes, stamps);
    return changes;
  }

  private absorb(firstByte: number, incoming: Bucket): void {
    this.buckets ??= new Map();
    const bucket = this.buckets.get(firstByte);
    if (!bucket) {
      this.buckets.set(firstByte, incoming);
      return;
    }
    const { stamp } = incoming;
    const stampHolds = stamp !== undefined && stamp.base === this.revision(firstByte);
    for (const [key, value] of incoming.writes) bucket.put(key, value);
    if (stampHolds) bucket.stamp = { base: this.parent.revision(firstByte), revision: stamp.revision };
  }

  private bucketFor(key: Key): Bucket {
    const firstByte = key.charCodeAt(0);
    if (!(firstByte <= 0xff)) throw new RangeError("a store key must be one or more bytes");
    this.buckets ??= new Map();
    let bucket = this.buckets.get(firstByte);
    if (!bucket) {
      bucket = new Bucket();
      this.buckets.set(firstByte, bucket);
    }
    return bucket;
  }

  private bucketsBetween(first: number, last: number): [number, Bucket][] {
    const found: [number, Bucket][] = [];
    for (const entry of this.buckets ?? []) if (entry[0] >= first && entry[0] <= last) found.push(entry);
    return found.sort((a, b) => a[0] - b[0]);
  }
}
