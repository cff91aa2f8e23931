// The same few points are multiplied for every relay and proof of an application, so they get signed combs (Hamburg, "Fast
// and compact elliptic-curve cryptography", 2012). A scalar is written with digits of ±1, in rows. A comb holds the point's
// multiple for each column that can occur, so a product is one addition a column, and two share their doublings.
// It takes variable time, and is only for public scalars.
import type { PointPair, TableSize } from "../../backend.js";
import { bytesToNumber, ORDER, scalarToBytes } from "../../scalar.js";
import { AFFINE_ELEMENTS, CURVE_ELEMENTS, createCurve, PROJECTIVE_ELEMENTS } from "./curve.js";
import { createField, ELEMENT_BYTES, ELEMENT_LENGTH } from "./field.js";

interface Shape {
  readonly rows: number;
  /** A multiple of 4, up to 32. */
  readonly columns: number;
}

const SHAPES: Readonly<Record<TableSize, Shape>> = {
  small: { rows: 8, columns: 32 },
  large: { rows: 11, columns: 24 },
};

/** Only the columns whose top digit is +1 have one: the others are their negatives. */
const entriesOf = ({ rows }: Shape): number => 1 << (rows - 1);

const MAX_ENTRIES = entriesOf(SHAPES.large);
const ENTRY_LENGTH = AFFINE_ELEMENTS * ELEMENT_LENGTH;
const AFFINE_BYTES = AFFINE_ELEMENTS * ELEMENT_BYTES;
const PROJECTIVE_BYTES = PROJECTIVE_ELEMENTS * ELEMENT_BYTES;

/** The multiples of a pair of points. */
export interface Comb extends Shape {
  readonly entries: Float32Array;
}

/** Reading a one as +1 and a zero as −1 turns n into 2n less all ones, so this gives the columns of the n for the scalar. */
function recode(scalar: bigint, { rows, columns }: Shape, result: Int32Array): void {
  const doubled = (scalar + (1n << BigInt(rows * columns)) - 1n) % ORDER;
  const width = columns / 4;
  const hex = ((doubled & 1n ? doubled + ORDER : doubled) >> 1n).toString(16).padStart(rows * width, "0");
  result.fill(0);
  for (let at = 0; at < hex.length; at += width) {
    const row = Number.parseInt(hex.slice(at, at + width), 16) | 0;
    for (let column = 0; column < columns; column++) {
      result[column] = ((result[column] as number) << 1) | ((row >>> column) & 1);
    }
  }
}

function compress({ x, y }: { x: bigint; y: bigint }): Uint8Array | undefined {
  if (y === 0n) return undefined;
  const compressed = new Uint8Array(33);
  compressed[0] = y & 1n ? 3 : 2;
  compressed.set(scalarToBytes(x), 1);
  return compressed;
}

/** Builds combs and multiplies with them. Making one throws where there is no WebAssembly with vectors. */
export class Combs {
  readonly #field = createField(
    CURVE_ELEMENTS + MAX_ENTRIES * (PROJECTIVE_ELEMENTS + AFFINE_ELEMENTS) + AFFINE_ELEMENTS,
  );
  readonly #curve = createCurve(this.#field);
  readonly #points = this.#field.allocate(MAX_ENTRIES * PROJECTIVE_ELEMENTS);
  readonly #affines = this.#field.allocate(MAX_ENTRIES * AFFINE_ELEMENTS);
  readonly #term = this.#field.allocate(AFFINE_ELEMENTS);
  readonly #columnsA = new Int32Array(32);
  readonly #columnsB = new Int32Array(32);

  /** The points are uncompressed. No step is void, as each adds two different multiples that are far below the order. */
  build(points: PointPair, size: TableSize): Comb {
    const { rows, columns } = SHAPES[size];
    const count = entriesOf(SHAPES[size]);
    const curve = this.#curve;
    const at = (index: number): number => this.#points + index * PROJECTIVE_BYTES;
    const derive = (index: number, from: number): number => {
      this.#field.copy(at(index), at(from), PROJECTIVE_ELEMENTS);
      return at(index);
    };
    for (const [lane, point] of points.entries()) {
      curve.write(this.#term, lane, bytesToNumber(point.subarray(1, 33)), bytesToNumber(point.subarray(33)));
    }
    // Each row's weight times the point, followed by twice that.
    curve.lift(at(0), this.#term);
    for (let index = 1; index < 2 * rows - 1; index++) {
      const next = derive(index, index - 1);
      for (let doublings = index % 2 === 1 ? 1 : columns - 1; doublings > 0; doublings--) curve.double(next);
    }
    const weights = this.#table(2 * rows - 1);

    // The first entry has −1 in every lower row, and each of the others turns one digit of an earlier entry to +1.
    curve.lift(at(0), this.#take(weights, 2 * (rows - 1), 1));
    for (let row = 0; row < rows - 1; row++) curve.add(at(0), this.#take(weights, 2 * row, -1));
    for (let entry = 1; entry < count; entry++) {
      const row = 31 - Math.clz32(entry);
      curve.add(derive(entry, entry - (1 << row)), this.#take(weights, 2 * row + 1, 1));
    }
    return { rows, columns, entries: this.#table(count) };
  }

  /**
   * a·A + b·B in each lane, compressed, from combs of one size. Undefined if either is the point at infinity, or a step
   * on the way is void.
   */
  sums(a: bigint, combA: Comb, b: bigint, combB: Comb): PointPair | undefined {
    const curve = this.#curve;
    const total = this.#points;
    const last = combA.columns - 1;
    recode(a, combA, this.#columnsA);
    recode(b, combB, this.#columnsB);
    for (let column = last; column >= 0; column--) {
      const term = this.#multiple(combA, this.#columnsA[column] as number);
      if (column === last) curve.lift(total, term);
      else {
        curve.double(total);
        curve.add(total, term);
      }
      curve.add(total, this.#multiple(combB, this.#columnsB[column] as number));
    }
    curve.toAffine(this.#term, total, 1);
    const [first, second] = [compress(curve.read(this.#term, 0)), compress(curve.read(this.#term, 1))];
    return first && second && [first, second];
  }

  /** Of the first so many working points. */
  #table(count: number): Float32Array {
    this.#curve.toAffine(this.#affines, this.#points, count);
    return new Float32Array(this.#field.limbs.subarray(this.#affines / 8, (this.#affines + count * AFFINE_BYTES) / 8));
  }

  /** Gives the address of an entry or of its negative, which lasts until the next call. */
  #take(table: Float32Array, entry: number, sign: number): number {
    const { limbs } = this.#field;
    const [from, to] = [entry * ENTRY_LENGTH, this.#term >> 3];
    for (let x = 0, y = ELEMENT_LENGTH; x < ELEMENT_LENGTH; x++, y++) {
      limbs[to + x] = table[from + x] as number;
      limbs[to + y] = sign * (table[from + y] as number);
    }
    return this.#term;
  }

  #multiple(comb: Comb, digits: number): number {
    const half = entriesOf(comb);
    return digits >= half
      ? this.#take(comb.entries, digits - half, 1)
      : this.#take(comb.entries, half - 1 - digits, -1);
  }
}
