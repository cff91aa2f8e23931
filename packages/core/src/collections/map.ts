import type { Addresses } from "../addresses.js";
import type { Context } from "../context.js";
import type { KeyCodec } from "./keys.js";
import type { Area } from "./metered-store.js";
import { ordered } from "./ordered.js";
import type { StoredValue } from "./stored-value.js";
import type { Prefix, StateMap } from "./types.js";

interface IndexWriter<K, V> {
  /** The index's raw keys for an entry, without the entry's own key at their end. */
  heads(ctx: Context, value: V, key: K): string[];
}

/** Not empty, because ICS-23 cannot prove an empty value. */
const PRESENT = Uint8Array.of(1);

/** Keys of text and numbers only: bytes could be changed in place. */
function isSameKey(a: unknown, b: unknown): boolean {
  if (typeof a !== "object") return a === b;
  if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (typeof a[i] === "object" || a[i] !== b[i]) return false;
  return true;
}

interface RawKey {
  readonly key: unknown;
  readonly addresses: Addresses;
  readonly raw: string;
}

/**
 * Work mostly goes back and forth between two keys, such as a payer's and a payee's. The same strings then come back,
 * which V8 has hashed already.
 */
function rawKeys<K>(base: string, codec: KeyCodec<K>): (ctx: Context, key: K) => string {
  let last: RawKey | undefined;
  let other: RawKey | undefined;
  return ({ chain: { addresses } }, key) => {
    if (last?.addresses === addresses && isSameKey(key, last.key)) return last.raw;
    const next =
      other?.addresses === addresses && isSameKey(key, other.key)
        ? other
        : { key: Array.isArray(key) ? key.slice() : key, addresses, raw: base + codec.encode(key, addresses) };
    other = last;
    last = next;
    return last.raw;
  };
}

export function createMap<K, V>(
  claim: (prefix: Prefix) => Area,
  prefix: Prefix,
  keyCodec: KeyCodec<K>,
  stored: StoredValue<V>,
): StateMap<K, V> {
  const area = claim(prefix);
  const { store, base } = area;
  const indexes: IndexWriter<K, V>[] = [];
  const rawKeyOf = rawKeys(base, keyCodec);
  const keyAt = (ctx: Context, encoded: string, at: number): K => keyCodec.decode({ encoded, at }, ctx.chain.addresses);

  function load(ctx: Context, rawKey: string): V | undefined {
    const bytes = store.get(ctx, rawKey);
    return bytes && stored.decode(ctx, rawKey, bytes);
  }

  /** Touches only the index entries that differ between what is stored and `bytes`. */
  function reindex(ctx: Context, key: K, rawKey: string, bytes: Uint8Array | undefined): void {
    if (indexes.length === 0) return;
    const previous = load(ctx, rawKey);
    const next = bytes && stored.decode(ctx, rawKey, bytes);
    const tail = rawKey.slice(base.length);
    for (const index of indexes) {
      const before = previous === undefined ? [] : index.heads(ctx, previous, key);
      const after = next === undefined ? [] : index.heads(ctx, next, key);
      if (before.length + after.length === 0) continue;
      const stale = new Set(before);
      for (const head of new Set(after)) {
        if (!stale.delete(head)) store.set(ctx, head + tail, PRESENT);
      }
      for (const head of stale) store.delete(ctx, head + tail);
    }
  }

  const map: StateMap<K, V> = {
    ...ordered(area, keyCodec, { key: (ctx, rawKey) => keyAt(ctx, rawKey, base.length), value: stored.decode }),
    get: (ctx, key) => load(ctx, rawKeyOf(ctx, key)),
    has: (ctx, key) => store.has(ctx, rawKeyOf(ctx, key)),
    set(ctx, key, value) {
      const rawKey = rawKeyOf(ctx, key);
      const bytes = stored.encode(value);
      reindex(ctx, key, rawKey, bytes);
      store.set(ctx, rawKey, bytes);
      stored.noteWritten?.(ctx, rawKey, bytes, value);
    },
    delete(ctx, key) {
      const rawKey = rawKeyOf(ctx, key);
      reindex(ctx, key, rawKey, undefined);
      store.delete(ctx, rawKey);
      stored.noteDeleted?.(ctx, rawKey);
    },
    clear(ctx, range) {
      for (const key of [...map.keys(ctx, range)]) map.delete(ctx, key);
    },
    index(indexPrefix, codec, keysOf) {
      const indexArea = claim(indexPrefix);
      indexes.push({
        heads: (ctx, value, key) =>
          keysOf(value, key).map((by) => indexArea.base + codec.encode(by, ctx.chain.addresses)),
      });
      const tailAt = (ctx: Context, encoded: string): number => {
        const cursor = { encoded, at: indexArea.base.length };
        codec.decode(cursor, ctx.chain.addresses);
        return cursor.at;
      };
      return ordered(indexArea, codec, {
        key: (ctx, rawKey) => keyAt(ctx, rawKey, tailAt(ctx, rawKey)),
        value: (ctx, rawKey) => load(ctx, base + rawKey.slice(tailAt(ctx, rawKey))),
      });
    },
  };
  return map;
}
