import { BoundedCache } from "@satchel-chain/crypto";
import { ChargeRecorder, type Charges, chargeAgain } from "./charges.js";
import type { Context } from "./context.js";

interface Read {
  readonly store: string;
  readonly firstByte: number;
  readonly revision: number;
}

interface Remembered<T> {
  readonly value: T;
  readonly charges: Charges;
  readonly reads: readonly Read[];
}

/** A result that is not used for once or twice this long is dropped, so that the past does not fill the capacity. */
const IDLE_BLOCKS = 100n;

/** Gives what `compute` would. `key` must hold every input that is not read from a collection, the height too if it matters. */
export type Memo<T> = (ctx: Context, key: string, compute: (ctx: Context) => T) => T;

/**
 * Remembers results of read-only work for as long as what it read is unchanged: a write to any key with the same first
 * byte ends that. The charges are remembered too, so nobody can tell a hit from a miss, even when the gas runs out.
 * Results are shared: never change one.
 */
export function createMemo<T>(capacity: number, weigh: (value: T) => number = () => 1): Memo<T> {
  // One cache for each chain, because ports and address prefixes are inputs too.
  const caches = new WeakMap<object, { readonly cache: BoundedCache<string, Remembered<T>>; agesAt: bigint }>();

  function cacheOf({ chain, height }: Context): BoundedCache<string, Remembered<T>> {
    let own = caches.get(chain);
    if (!own) {
      own = { cache: new BoundedCache(capacity, ({ value }) => weigh(value)), agesAt: height + IDLE_BLOCKS };
      caches.set(chain, own);
    } else if (height >= own.agesAt) {
      own.cache.age();
      own.agesAt = height + IDLE_BLOCKS;
    }
    return own.cache;
  }

  return (ctx, key, compute) => {
    if (!ctx.chain.caching) return compute(ctx);
    const cache = cacheOf(ctx);
    const known = cache.get(key);
    if (known?.reads.every(({ store, firstByte, revision }) => ctx.store(store).revision(firstByte) === revision)) {
      for (const { store, firstByte } of known.reads) ctx.onRead?.(store, firstByte);
      chargeAgain(ctx.gas, known.charges);
      return known.value;
    }

    const reads: Read[] = [];
    const onRead = (store: string, firstByte: number): void => {
      if (reads.some((read) => read.firstByte === firstByte && read.store === store)) return;
      reads.push({ store, firstByte, revision: ctx.store(store).revision(firstByte) });
      ctx.onRead?.(store, firstByte);
    };
    const gas = new ChargeRecorder(ctx.gas);
    const value = compute(ctx.with({ gas, onRead }));
    return cache.set(key, { value, charges: gas.finish(), reads }).value;
  };
}
