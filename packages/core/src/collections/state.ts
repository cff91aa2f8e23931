import { Area } from "./area.js";
import { type KeyCodec, tuple } from "./keys.js";
import { createMap } from "./map.js";
import { storedValue, type ValueType } from "./stored-value.js";
import type { Item, Sequence, StateMap, StateSet } from "./types.js";
import { bigint, boolean } from "./values.js";

/** A module's store. Each collection takes a prefix from 1 to 254; 0 is for the parameters. */
export interface State {
  readonly name: string;
  map<K, V>(prefix: number, key: KeyCodec<K>, value: ValueType<V>): StateMap<K, V>;
  set<K>(prefix: number, key: KeyCodec<K>): StateSet<K>;
  item<V>(prefix: number, value: ValueType<V>): Item<V>;
  sequence(prefix: number): Sequence;
}

/**
 * @example
 * const state = defineState("gateway");
 * const gateways = state.map(1, keys.string, GatewaySchema);
 * const byUnstakeHeight = gateways.index(2, keys.uint64, (gateway) => [gateway.unstakeSessionEndHeight]);
 */
export function defineState(name: string): State {
  const taken = new Set<number>();

  function claim(prefix: number): Area {
    if (!Number.isInteger(prefix) || prefix < 0 || prefix > 254)
      throw new Error(`${name}: prefix ${prefix} is not in 0 to 254`);
    if (taken.has(prefix)) throw new Error(`${name}: prefix ${prefix} is used by two collections`);
    taken.add(prefix);
    return new Area(name, prefix);
  }

  const state: State = {
    name,
    map: (prefix, key, value) => createMap(claim, prefix, key, storedValue(value)),
    set(prefix, key) {
      const map = state.map(prefix, key, boolean);
      return {
        has: map.has,
        add: (ctx, member) => map.set(ctx, member, true),
        delete: map.delete,
        clear: map.clear,
        keys: map.keys,
        page(ctx, request, options) {
          const { items, pagination } = map.pageEntries(ctx, request, options);
          return { items: items.map(([member]) => member), pagination };
        },
      };
    },
    item(prefix, value) {
      const map = state.map(prefix, tuple<[]>(), value);
      return {
        get: (ctx) => map.get(ctx, []),
        set: (ctx, next) => map.set(ctx, [], next),
        delete: (ctx) => map.delete(ctx, []),
      };
    },
    sequence(prefix) {
      const item = state.item(prefix, bigint);
      return {
        peek: (ctx) => item.get(ctx) ?? 0n,
        set: item.set,
        next(ctx) {
          const current = item.get(ctx) ?? 0n;
          item.set(ctx, current + 1n);
          return current;
        },
      };
    },
  };
  return state;
}
