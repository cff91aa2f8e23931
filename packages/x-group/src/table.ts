import {
  type Context,
  type Init,
  type KeyCodec,
  type KeyRange,
  keys,
  type Page,
  type State,
  type StateMap,
  type StateSet,
  sdkErrors,
  type ValueType,
  values,
} from "@satchel-chain/core";
import type { PageRequest } from "@satchel-chain/core/types/cosmos.base.query.v1beta1";
import { alreadyExists } from "./errors.js";

export interface TableLayout<Key, Row> {
  /** The rows' keys begin with this byte and a zero. */
  readonly prefix: number;
  readonly key: KeyCodec<Key>;
  readonly schema: ValueType<Row>;
  keyOf(row: Row): Key;
  /** Throws for a row that may not be stored. */
  check?(row: Row): unknown;
  /** Names a row in an error. */
  describe(key: Key): string;
}

/** Rows by one of their fields, and then by their own key. */
export interface TableIndex<By, Row> {
  /** Each step leaves its entry before it loads the row. */
  rows(ctx: Context, range: { readonly prefix: By } | { readonly before: By }): Iterable<Row>;
  page(ctx: Context, request: PageRequest | undefined, by: By): Page<Row>;
}

interface Listing<Key, Row> {
  readonly entries: Pick<StateSet<readonly [unknown, Key]>, "add" | "delete">;
  fieldOf(row: Row): unknown;
  isSame(ctx: Context, a: Row, b: Row): boolean;
}

/** Rows that hold their own key, stored with the indexes and the accesses of the SDK's tables. */
export class Table<Key, Row> {
  /** For reading alone. */
  readonly stored: Omit<StateMap<Key, Row>, "set" | "delete" | "clear" | "index">;
  readonly #rows: StateMap<Key, Row>;
  readonly #state: State;
  readonly #layout: TableLayout<Key, Row>;
  readonly #listings: Listing<Key, Row>[] = [];

  constructor(state: State, layout: TableLayout<Key, Row>) {
    this.#state = state;
    this.#layout = layout;
    this.#rows = state.map(String.fromCharCode(layout.prefix, 0), layout.key, layout.schema);
    this.stored = this.#rows;
  }

  /** Indexes are kept up in the order in which they are declared. */
  index<By>(prefix: number, codec: KeyCodec<By>, fieldOf: (row: Row) => By): TableIndex<By, Row> {
    const entries = this.#state.set(prefix, keys.tuple<[By, Key]>(codec, this.#layout.key), values.NOTHING);
    const isSame = ({ chain: { addresses } }: Context, a: Row, b: Row): boolean =>
      codec.encode(fieldOf(a), addresses) === codec.encode(fieldOf(b), addresses);
    this.#listings.push({ entries, fieldOf, isSame });
    const load = (ctx: Context, [, key]: readonly [By, Key]): Row => this.require(ctx, key);
    return {
      *rows(ctx, range) {
        const bounds = "prefix" in range ? { prefix: [range.prefix] } : { before: [range.before] };
        let left: readonly [By, Key] | undefined;
        for (const entry of entries.keys(ctx, bounds as unknown as KeyRange<readonly [By, Key]>)) {
          if (left) yield load(ctx, left);
          left = entry;
        }
        if (left) yield load(ctx, left);
      },
      page(ctx, request, by) {
        const { items, pagination } = entries.page(ctx, request, { prefix: [by] });
        return { items: items.map((entry) => load(ctx, entry)), pagination };
      },
    };
  }

  require(ctx: Context, key: Key): Row {
    const row = this.#rows.get(ctx, key);
    if (row === undefined) throw sdkErrors.notFound(this.#layout.describe(key));
    return row;
  }

  create(ctx: Context, row: Row): void {
    const key = this.#layout.keyOf(row);
    if (this.#rows.has(ctx, key)) throw alreadyExists(this.#layout.describe(key));
    this.#save(ctx, key, row);
  }

  update(ctx: Context, row: Row): void {
    const key = this.#layout.keyOf(row);
    if (!this.#rows.has(ctx, key)) throw sdkErrors.notFound(this.#layout.describe(key));
    this.#save(ctx, key, row);
  }

  delete(ctx: Context, key: Key): void {
    const row = this.require(ctx, key);
    this.#rows.delete(ctx, key);
    for (const { entries, fieldOf } of this.#listings) entries.delete(ctx, [fieldOf(row), key]);
  }

  #save(ctx: Context, key: Key, row: Row): void {
    this.#layout.check?.(row);
    const replaced = this.#rows.has(ctx, key) ? this.#rows.get(ctx, key) : undefined;
    this.#rows.set(ctx, key, row as Init<Row>);
    for (const { entries, fieldOf, isSame } of this.#listings) {
      if (replaced && isSame(ctx, replaced, row)) continue;
      if (replaced) entries.delete(ctx, [fieldOf(replaced), key]);
      entries.add(ctx, [fieldOf(row), key]);
    }
  }
}
