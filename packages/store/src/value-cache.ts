import type { Key } from "@satchel-chain/branch";

/** `null` records that the key is absent. */
type Cached = Uint8Array | null;

const ENTRY_OVERHEAD = 280;

const weightOf = (key: Key, value: Cached): number => ENTRY_OVERHEAD + key.length + (value?.length ?? 0);

/** One store's entries, in two generations. */
export class StoreValues {
  young: Map<Key, Cached> = new Map();
  old: Map<Key, Cached> = new Map();
}

/**
 * Values of the latest version that were read lately, so that reading one again skips the tree.
 * When the young generation fills half of the budget, the old one is dropped.
 */
export class ValueCache {
  private readonly budget: number;
  private readonly stores = new Map<string, StoreValues>();
  private youngBytes = 0;

  constructor(budget: number) {
    this.budget = budget;
  }

  of(name: string): StoreValues {
    const values = this.stores.get(name) ?? new StoreValues();
    this.stores.set(name, values);
    return values;
  }

  get(values: StoreValues, key: Key): Cached | undefined {
    const young = values.young.get(key);
    if (young !== undefined) return young;
    const old = values.old.get(key);
    if (old !== undefined) this.add(values, key, old);
    return old;
  }

  add(values: StoreValues, key: Key, value: Cached): void {
    const weight = weightOf(key, value);
    if (2 * weight > this.budget) return;
    if (2 * (this.youngBytes + weight) > this.budget) this.age();
    values.young.set(key, value);
    this.youngBytes += weight;
  }

  /** Follows a committed write, if the key is cached. A deleted key is seldom read again, so it is forgotten. */
  update(values: StoreValues, key: Key, value: Cached): void {
    const young = values.young.get(key);
    const wasOld = values.old.delete(key);
    if (young !== undefined) {
      values.young.delete(key);
      this.youngBytes -= weightOf(key, young);
    }
    if (value && (young !== undefined || wasOld)) this.add(values, key, value);
  }

  clear(): void {
    this.age();
    this.age();
  }

  /** Drops what has not been read since the last time that the cache aged. */
  age(): void {
    for (const values of this.stores.values()) {
      values.old = values.young;
      values.young = new Map();
    }
    this.youngBytes = 0;
  }
}
