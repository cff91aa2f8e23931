// Numbers modulo secp256k1's prime, two at a time in the two lanes of WebAssembly's vectors. An element is the address of
// its limbs. It stands for its remainder, and is reduced fully only when it is read. A result may replace an operand.
import { compile, SCRATCH_BYTES, WORD_BYTES } from "./assembler.js";
import { type Formula, writeRoutines } from "./formulas.js";
import { invertLimbs } from "./inverse.js";
import { LIMB_BITS, LIMBS, limbsOf, PRIME, RADIX } from "./limbs.js";

export const LANES = 2;
/** The numbers that make up an element: for each limb, one in each lane. */
export const ELEMENT_LENGTH: number = LIMBS * LANES;
export const ELEMENT_BYTES: number = WORD_BYTES * LIMBS;

const TWO_LIMBS = BigInt(2 * LIMB_BITS);

export type Field = Readonly<Record<Formula, (result: number, ...operands: number[]) => void>> & {
  /** All of the memory. */
  readonly limbs: Float64Array;
  /** Gives the first of so many elements in a row, which are zero. */
  allocate(elements?: number): number;
  copy(result: number, source: number, elements?: number): void;
  /** The value must be from 0 to 2^256. */
  write(result: number, lane: number, value: bigint): void;
  read(element: number, lane: number): bigint;
  /** A zero in either lane gives zero in both. */
  invert(result: number, element: number): void;
};

/** It has room for so many elements. */
export function createField(capacity: number): Field {
  const { memory, ...formulas } = compile(writeRoutines(), SCRATCH_BYTES + (1 + capacity) * ELEMENT_BYTES);
  const limbs = new Float64Array(memory.buffer);
  const indexOf = (element: number, limb: number, lane: number): number => (element >> 3) + limb * LANES + lane;
  const limbAt = (element: number, limb: number, lane: number): number => limbs[indexOf(element, limb, lane)] as number;
  const single = new Float64Array(LIMBS);
  const swapped = SCRATCH_BYTES;
  let free = swapped + ELEMENT_BYTES;

  return {
    ...formulas,
    limbs,
    allocate(elements = 1) {
      const first = free;
      free += elements * ELEMENT_BYTES;
      return first;
    },
    copy(result, source, elements = 1) {
      for (let at = 0; at < elements * ELEMENT_LENGTH; at++)
        limbs[(result >> 3) + at] = limbs[(source >> 3) + at] as number;
    },
    write(result, lane, value) {
      for (const [i, limb] of limbsOf(value).entries()) limbs[indexOf(result, i, lane)] = limb;
    },
    read(element, lane) {
      // Two limbs at a time, as each operation on a bigint allocates.
      let value = BigInt(limbAt(element, LIMBS - 1, lane));
      for (let i = LIMBS - 3; i >= 0; i -= 2) {
        value = (value << TWO_LIMBS) + BigInt(limbAt(element, i + 1, lane) * RADIX + limbAt(element, i, lane));
      }
      value %= PRIME;
      return value < 0n ? value + PRIME : value;
    },
    // One inverse, of the two lanes' product, serves both.
    invert(result, element) {
      for (let at = 0; at < ELEMENT_LENGTH; at++)
        limbs[(swapped >> 3) + at] = limbs[(element >> 3) + (at ^ 1)] as number;
      formulas.multiply(result, element, swapped);
      for (let i = 0; i < LIMBS; i++) single[i] = limbAt(result, i, 0);
      invertLimbs(single);
      for (let at = 0; at < ELEMENT_LENGTH; at++) limbs[(result >> 3) + at] = single[at >> 1] as number;
      formulas.multiply(result, result, swapped);
    },
  };
}
