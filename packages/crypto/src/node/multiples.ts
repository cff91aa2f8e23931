// The same few points are multiplied for every relay of a session. With a table of a point's multiples, a product
// is a sum of 32 of them, which takes about a quarter less time. A table pays for itself after some 6,000 uses.
import { libsecp256k1 } from "./libraries.js";

export const USES_BEFORE_TABLE = 2000;
/** Each has half a megabyte. */
export const MAX_TABLES = 16;

const POINT_BYTES = 65;
const ROWS = 32;
const COLUMNS = 255;

/** Row `r` holds the point times 256^r times 1 to 255, uncompressed. */
export class Multiples {
  readonly #points = new Uint8Array(ROWS * COLUMNS * POINT_BYTES);
  #rows = 0;
  /** The first point of the next row. */
  readonly #step: Uint8Array;

  constructor(point: Uint8Array) {
    this.#step = new Uint8Array(point);
  }

  get isComplete(): boolean {
    return this.#rows === ROWS;
  }

  addRow(): void {
    const row = this.#rows++;
    const step = this.#at(row, 1);
    step.set(this.#step);
    for (let digit = 2; digit <= COLUMNS + 1; digit++) {
      const place = digit <= COLUMNS ? this.#at(row, digit) : this.#step;
      libsecp256k1().publicKeyCombine([this.#at(row, digit - 1), step], false, place);
    }
  }

  /** Adds points whose sum is the product with a big-endian scalar. It takes variable time. */
  addTerms(scalar: Uint8Array, terms: Uint8Array[]): void {
    for (let row = 0; row < ROWS; row++) {
      const digit = scalar[ROWS - 1 - row];
      if (digit) terms.push(this.#at(row, digit));
    }
  }

  #at(row: number, digit: number): Uint8Array {
    const start = (row * COLUMNS + digit - 1) * POINT_BYTES;
    return this.#points.subarray(start, start + POINT_BYTES);
  }
}

const uses = new WeakMap<Uint8Array, number>();
/** The one that was used longest ago comes first. */
const tables = new Map<Uint8Array, Multiples>();

/** Counts a use of this very array, which must never change. A table grows by a row a use, so that no call is slow. */
export function multiplesOf(point: Uint8Array): Multiples | undefined {
  const table = tables.get(point) ?? tableIfDue(point);
  if (!table) return undefined;
  tables.delete(point);
  tables.set(point, table);
  if (!table.isComplete) table.addRow();
  return table.isComplete ? table : undefined;
}

function tableIfDue(point: Uint8Array): Multiples | undefined {
  const count = (uses.get(point) ?? 0) + 1;
  uses.set(point, count % USES_BEFORE_TABLE);
  if (count < USES_BEFORE_TABLE) return undefined;
  const [oldest] = tables.keys();
  if (oldest && tables.size === MAX_TABLES) tables.delete(oldest);
  return new Multiples(point);
}
