/**
 * Keeps what was used lately, in two generations: when the young one is full the old one is dropped.
 * That is nearly as good as a least-recently-used list, and a hit costs one look-up.
 */
export class BoundedCache<K, V> {
  #young = new Map<K, V>();
  #old = new Map<K, V>();
  #youngWeight = 0;
  readonly #capacity: number;
  readonly #weigh: (value: V) => number;

  /** It holds at most about `capacity` in total weight. Each value weighs 1 unless `weigh` is given. */
  constructor(capacity: number, weigh: (value: V) => number = () => 1) {
    this.#capacity = capacity;
    this.#weigh = weigh;
  }

  get(key: K): V | undefined {
    const young = this.#young.get(key);
    if (young !== undefined) return young;
    const old = this.#old.get(key);
    if (old !== undefined) this.set(key, old);
    return old;
  }

  set(key: K, value: V): V {
    const replaced = this.#young.get(key);
    this.#youngWeight += this.#weigh(value) - (replaced === undefined ? 0 : this.#weigh(replaced));
    this.#young.set(key, value);
    if (this.#youngWeight * 2 > this.#capacity) this.age();
    return value;
  }

  /** Drops what has not been used since the last time that the cache aged. It does so by itself when it is full. */
  age(): void {
    this.#old = this.#young;
    this.#young = new Map();
    this.#youngWeight = 0;
  }

  delete(key: K): void {
    const young = this.#young.get(key);
    if (young !== undefined) this.#youngWeight -= this.#weigh(young);
    this.#young.delete(key);
    this.#old.delete(key);
  }
}
