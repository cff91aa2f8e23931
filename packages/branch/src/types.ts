/**
 * A key, with one character (0 to 255) for each byte. As a string it can be compared with `<` and
 * used in a Map, both in byte order and at no cost.
 */
export type Key = string;

/** The keys from `start` (included) to `end` (left out). A missing bound is open. */
export interface Range {
  readonly start?: Key | undefined;
  readonly end?: Key | undefined;
  readonly reverse?: boolean | undefined;
}

/** Values are shared, not copied: nobody may change one after handing it over or reading it. */
export interface KVReader {
  get(key: Key): Uint8Array | undefined;
  /** Lazy, and safe to write under: it sees the entries as they were when it was called. */
  iterate(range?: Range): Iterable<readonly [Key, Uint8Array]>;
  /**
   * A number that stands for the content of all keys that begin with `firstByte`. Within one
   * process, two reads that give the same number have the same content, in whichever branch or
   * version, so what was worked out from it can be reused.
   */
  revision(firstByte: number): number;
}

export interface KVStore extends KVReader {
  set(key: Key, value: Uint8Array): void;
  delete(key: Key): void;
}

/** Every module's store at one moment. A name that was never written to is an empty store. */
export interface StateView {
  store(name: string): KVReader;
}

/** A write, or a delete if it has no value. */
export type Change = readonly [key: Key, value: Uint8Array | undefined];

/** The changes to each store, with stores and keys in ascending order. */
export type ChangeSet = ReadonlyMap<string, readonly Change[]>;

/** A point to which a branch can go back. Release each one once, the latest first. */
export interface Savepoint {
  /** Takes back what was written since. */
  undo(): void;
  release(): void;
}
