import { BoundedCache } from "./bounded-cache.js";
import type { Context } from "./context.js";
import { gasMeter } from "./gas.js";

interface Remembered<T> {
  readonly value: T;
  readonly gas: number;
  readonly reads: readonly { store: string; prefix: number; revision: number }[];
}

/** Gives what `compute` would. `key` must hold every input that is not read from a collection, the height too if it matters. */
export type Memo<T> = (ctx: Context, key: string, compute: (ctx: Context) => T) => T;

/**
 * Remembers results of read-only work for as long as the collections that it read are unchanged.
 * The gas is charged in one sum either way, so nobody can tell a hit from a miss. Results are shared: never change one.
 */
export function createMemo<T>(capacity: number, weigh: (value: T) => number = () => 1): Memo<T> {
  // One cache for each chain, because ports and address prefixes are inputs too.
  const caches = new WeakMap<object, BoundedCache<string, Remembered<T>>>();

  function newCache(chain: object): BoundedCache<string, Remembered<T>> {
    const cache = new BoundedCache<string, Remembered<T>>(capacity, ({ value }) => weigh(value));
    caches.set(chain, cache);
    return cache;
  }

  return (ctx, key, compute) => {
    const cache = caches.get(ctx.chain) ?? newCache(ctx.chain);
    const known = ctx.chain.caching ? cache.get(key) : undefined;
    if (known?.reads.every(({ store, prefix, revision }) => ctx.store(store).revision(prefix) === revision)) {
      for (const { store, prefix } of known.reads) ctx.onRead?.(store, prefix);
      ctx.gas.consume(known.gas, "read");
      return known.value;
    }

    const reads: { store: string; prefix: number; revision: number }[] = [];
    const onRead = (store: string, prefix: number): void => {
      if (reads.some((read) => read.prefix === prefix && read.store === store)) return;
      reads.push({ store, prefix, revision: ctx.store(store).revision(prefix) });
      ctx.onRead?.(store, prefix);
    };
    const gas = gasMeter();
    try {
      const value = compute(ctx.with({ gas, onRead }));
      return cache.set(key, { value, gas: gas.used, reads }).value;
    } finally {
      ctx.gas.consume(gas.used, "read");
    }
  };
}
