// The same few points are multiplied for every relay and proof of an application, so they get signed combs (Hamburg, "Fast
// and compact elliptic-curve cryptography", 2012). A scalar is written with digits of ±1, in blocks of rows. A comb holds
// the point's multiple for each column that a block can have, so a product is one addition for each column of each block.
// The blocks, and two products, share their doublings. It takes variable time, and is only for public scalars.
import type { PointPair, TableSize } from "../../backend.js";
import { bytesToNumber, ORDER, scalarToBytes } from "../../scalar.js";
import { AFFINE_ELEMENTS, CURVE_ELEMENTS, createCurve, PROJECTIVE_ELEMENTS } from "./curve.js";
import { createField, ELEMENT_BYTES, ELEMENT_LENGTH } from "./field.js";

interface Shape {
  readonly blocks: number;
  readonly rows: number;
  /** A multiple of 4. */
  readonly columns: number;
  /** For each block. Only the columns whose top digit is +1 have one: the others are their negatives. */
  readonly entries: number;
  /** The number whose bits are all the digits, modulo the order. */
  readonly ones: bigint;
}

function shapeOf(blocks: number, rows: number, columns: number): Shape {
  return {
    blocks,
    rows,
    columns,
    entries: 1 << (rows - 1),
    ones: (2n ** BigInt(blocks * rows * columns) - 1n) % ORDER,
  };
}

const SHAPES: Readonly<Record<TableSize, Shape>> = { small: shapeOf(1, 8, 32), large: shapeOf(2, 11, 12) };
const MAX_ENTRIES = SHAPES.large.entries;
const MAX_COLUMNS = 32;
const ENTRY_LENGTH = AFFINE_ELEMENTS * ELEMENT_LENGTH;
const AFFINE_BYTES = AFFINE_ELEMENTS * ELEMENT_BYTES;
const PROJECTIVE_BYTES = PROJECTIVE_ELEMENTS * ELEMENT_BYTES;

/** The multiples of a pair of points. */
export interface Comb {
  readonly shape: Shape;
  /** One for each block. */
  readonly tables: readonly Float32Array[];
}

/**
 * Reading a one as +1 and a zero as −1 turns n into 2n less all ones. This finds the n that gives the scalar, and writes
 * the columns of each of its blocks in turn.
 */
function recode(scalar: bigint, { blocks, rows, columns, ones }: Shape, result: Int32Array): void {
  const sum = scalar + ones;
  const doubled = sum < ORDER ? sum : sum - ORDER;
  const hex = ((doubled & 1n ? doubled + ORDER : doubled) >> 1n).toString(16);
  result.fill(0);
  for (let block = 0, at = hex.length - 1; block < blocks; block++) {
    for (let row = 0; row < rows; row++) {
      for (let column = block * columns; column < (block + 1) * columns && at >= 0; at--) {
        const code = hex.charCodeAt(at);
        const digit = (code & 15) + 9 * (code >> 6);
        for (let bit = 0; bit < 4; bit++, column++) {
          result[column] = (result[column] as number) | (((digit >> bit) & 1) << row);
        }
      }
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
  readonly #columnsA = new Int32Array(MAX_COLUMNS);
  readonly #columnsB = new Int32Array(MAX_COLUMNS);

  /** The points are uncompressed. No step is void, as each adds two different multiples that are below half the order. */
  build(points: PointPair, size: TableSize): Comb {
    const curve = this.#curve;
    const shape = SHAPES[size];
    const { blocks, rows, columns } = shape;
    for (const [lane, point] of points.entries()) {
      curve.write(this.#term, lane, bytesToNumber(point.subarray(1, 33)), bytesToNumber(point.subarray(33)));
    }
    // Each row's weight times the point, followed by twice that.
    curve.lift(this.#points, this.#term);
    for (let index = 1; index < 2 * blocks * rows; index++) {
      const next = this.#derive(index, index - 1);
      for (let doublings = index % 2 === 1 ? 1 : columns - 1; doublings > 0; doublings--) curve.double(next);
    }
    const weights = this.#table(2 * blocks * rows);
    const weightsOf = (block: number): Float32Array => weights.subarray(2 * block * rows * ENTRY_LENGTH);
    return { shape, tables: Array.from({ length: blocks }, (_, block) => this.#block(weightsOf(block), shape)) };
  }

  /**
   * a·A + b·B in each lane, compressed, from combs of one size. Undefined if either is the point at infinity, or a step
   * on the way is void.
   */
  sums(a: bigint, combA: Comb, b: bigint, combB: Comb): PointPair | undefined {
    const curve = this.#curve;
    const total = this.#points;
    const { blocks, columns } = combA.shape;
    recode(a, combA.shape, this.#columnsA);
    recode(b, combB.shape, this.#columnsB);
    for (let column = columns - 1; column >= 0; column--) {
      if (column < columns - 1) curve.double(total);
      for (let block = 0; block < blocks; block++) {
        const term = this.#multiple(combA, block, this.#columnsA[block * columns + column] as number);
        if (column === columns - 1 && block === 0) curve.lift(total, term);
        else curve.add(total, term);
        curve.add(total, this.#multiple(combB, block, this.#columnsB[block * columns + column] as number));
      }
    }
    curve.toAffine(this.#term, total, 1);
    const [first, second] = [compress(curve.read(this.#term, 0)), compress(curve.read(this.#term, 1))];
    return first && second && [first, second];
  }

  /** The first entry has −1 in every lower row, and each of the others turns one digit of an earlier entry to +1. */
  #block(weights: Float32Array, { rows, entries }: Shape): Float32Array {
    const curve = this.#curve;
    curve.lift(this.#points, this.#take(weights, 2 * (rows - 1), 1));
    for (let row = 0; row < rows - 1; row++) curve.add(this.#points, this.#take(weights, 2 * row, -1));
    for (let entry = 1; entry < entries; entry++) {
      const row = 31 - Math.clz32(entry);
      curve.add(this.#derive(entry, entry - (1 << row)), this.#take(weights, 2 * row + 1, 1));
    }
    return this.#table(entries);
  }

  /** Copies one working point to another, and gives that one's address. */
  #derive(index: number, from: number): number {
    const point = this.#points + index * PROJECTIVE_BYTES;
    this.#field.copy(point, this.#points + from * PROJECTIVE_BYTES, PROJECTIVE_ELEMENTS);
    return point;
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

  #multiple({ shape: { entries }, tables }: Comb, block: number, digits: number): number {
    const isPositive = digits >= entries;
    return this.#take(
      tables[block] as Float32Array,
      isPositive ? digits - entries : entries - 1 - digits,
      isPositive ? 1 : -1,
    );
  }
}
