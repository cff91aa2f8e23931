import { type Context, createMemo, type Init, keys, type State, type ValueType } from "@satchel-chain/core";

/** Values by the height from which each one holds. */
export interface History<V> {
  /** The entry in force at `height`: the last one at or before it. */
  at(ctx: Context, height: bigint): V | undefined;
  /** The entry that takes effect at exactly `height`. */
  startingAt(ctx: Context, height: bigint): V | undefined;
  record(ctx: Context, effectiveHeight: bigint, value: Init<V>): void;
  isEmpty(ctx: Context): boolean;
  /** Oldest first. */
  all(ctx: Context): HistoryEntry<V>[];
  /** The entries at or before `height`, newest first. */
  back(ctx: Context, height: bigint): Iterable<HistoryEntry<V>>;
}

/** Has the shape of a genesis file's `ParamsUpdate`. */
export interface HistoryEntry<V> {
  readonly effectiveHeight: bigint;
  readonly params: V;
}

const REMEMBERED_HEIGHTS = 1000;

/** pocketd keys a history by unsigned heights, so a negative height lies after all others, and -1 before them. */
const unsigned = (height: bigint): bigint => BigInt.asUintN(64, height);

/**
 * A history of parameters, in a module's store.
 *
 * @example
 * const history = defineParamsHistory(state, 1, ParamsSchema);
 * const paramsAt = (ctx, height) => history.at(ctx, height) ?? sessionParams.get(ctx);
 */
export function defineParamsHistory<V>(state: State, prefix: number, type: ValueType<V>): History<V> {
  const map = state.map<bigint, V>(prefix, keys.uint64, type);
  const upTo = (height: bigint) => ({ before: unsigned(height + 1n), reverse: true });
  const entry = ([height, params]: readonly [bigint, V]): HistoryEntry<V> => ({
    effectiveHeight: BigInt.asIntN(64, height),
    params,
  });
  // Every claim and proof of a session asks for the same few heights, several times.
  const known = createMemo<V | undefined>(REMEMBERED_HEIGHTS);
  return {
    at: (ctx, height) => known(ctx, `${height}`, (reader) => map.first(reader, upTo(height))?.[1]),
    startingAt: (ctx, height) => map.get(ctx, unsigned(height)),
    record: (ctx, height, value) => map.set(ctx, unsigned(height), value),
    isEmpty: (ctx) => map.first(ctx) === undefined,
    all: (ctx) => Array.from(map.entries(ctx), entry),
    *back(ctx, height) {
      for (const each of map.entries(ctx, upTo(height))) yield entry(each);
    },
  };
}
