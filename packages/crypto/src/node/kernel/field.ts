// Numbers modulo secp256k1's prime, in WebAssembly, two at a time in the two lanes of its vectors. An element is the address
// of eleven signed limbs of 24 bits, the lowest first. It stands for its remainder, and is reduced fully only when it is
// read. A result may replace an operand.
import {
  compile,
  minus,
  plus,
  type Range,
  Routine,
  SCRATCH_BYTES,
  times,
  type Value,
  WORD_BYTES,
} from "./assembler.js";

export const PRIME: bigint = 2n ** 256n - 2n ** 32n - 977n;

export const LANES = 2;
const LIMBS = 11;
const LIMB_BITS = 24;
/** The numbers that make up an element: for each limb, one in each lane. */
export const ELEMENT_LENGTH: number = LIMBS * LANES;
export const ELEMENT_BYTES: number = WORD_BYTES * LIMBS;
/** Every routine takes limbs in this range, and the assembler checks that it leaves them so. A float32 holds any. */
export const LIMB_RANGE: Range = { min: -(7n << 21n), max: 7n << 21n };

/** A twelfth limb weighs 2^264, which is 250112 + 65536·2^24 modulo the prime. */
const WRAP = [250112, 65536];

/** The terms of each power of 2^24. */
type Columns = Value[][];

const total = (terms: readonly Value[]): Value => terms.reduce(plus);

function product(routine: Routine, a: readonly Value[], b: readonly Value[]): Columns {
  const columns: Columns = Array.from({ length: 2 * LIMBS - 1 }, () => []);
  for (const [i, limb] of a.entries()) {
    const x = routine.keep(limb);
    for (const [j, y] of b.entries()) columns[i + j]?.push(times(x, y));
  }
  return columns;
}

function square(routine: Routine, a: readonly Value[]): Columns {
  const columns: Columns = Array.from({ length: 2 * LIMBS - 1 }, () => []);
  for (const [i, x] of a.entries()) {
    const twice = routine.keep(plus(x, x));
    for (const [j, y] of a.entries()) if (j >= i) columns[i + j]?.push(times(j === i ? x : twice, y));
  }
  return columns;
}

/** Adds multiples of elements, at no cost in carries. */
function adding(routine: Routine, columns: Columns, ...terms: [factor: number, Value[]][]): Columns {
  for (const [factor, a] of terms) {
    for (const [i, x] of a.entries()) columns[i] = [...(columns[i] ?? []), times(x, routine.constant(factor))];
  }
  return columns;
}

/** Each carry waits for the one before it, so the limbs are carried in two chains, which are then joined. */
const CHAINED_CARRIES = [0, 5, 1, 6, 2, 7, 3, 8, 4, 9];
const JOINTS = [5, 10];

function reduce(routine: Routine, given: Columns): Value[] {
  // The operands are not read after this, so the result may go in their place.
  const columns = given.map((terms) => [routine.park(total(terms))]);
  const add = (at: number, value: Value): void => {
    columns[at] = [...(columns[at] ?? []), value];
  };
  const carry = (at: number): void => {
    const { high, low } = routine.split(total(columns[at] ?? []), LIMB_BITS);
    columns[at] = [low];
    add(at + 1, high);
  };
  /** Brings the highest column down, by eleven places. */
  const wrap = (): void => {
    const value = routine.keep(total(columns.pop() ?? []));
    for (const [i, factor] of WRAP.entries()) add(columns.length - LIMBS + i, times(value, routine.constant(factor)));
  };

  // From the top down, so that none of these waits for another. They need only be small enough to wrap.
  for (let at = columns.length - 1; at >= LIMBS; at--) carry(at);
  while (columns.length > LIMBS + 1) wrap();
  carry(LIMBS - 1);
  carry(LIMBS);
  while (columns.length > LIMBS) wrap();
  for (const at of [...CHAINED_CARRIES, ...JOINTS]) carry(at);
  wrap();
  return columns.map(total);
}

/** Its parameters are the result and then the operands. */
function routineOf(formula: (routine: Routine, ...operands: Value[][]) => Columns): Routine {
  const routine = new Routine(formula.length, LIMB_RANGE);
  const operands = Array.from({ length: formula.length - 1 }, (_, operand) =>
    Array.from({ length: LIMBS }, (_, limb) => routine.load(operand + 1, limb)),
  );
  for (const [index, limb] of reduce(routine, formula(routine, ...operands)).entries()) routine.store(0, index, limb);
  return routine;
}

const difference = (a: readonly Value[], b: readonly Value[]): Value[] => a.map((x, i) => minus(x, b[i] as Value));

type Formula =
  "twice" | "thriceSquare" | "multiply" | "square" | "multiplyLess" | "squareLess" | "multiplyDifferenceLess";

/** Each is what the curve's formulas need in one step, so that it pays for one reduction. */
const FORMULAS: Record<Formula, Parameters<typeof routineOf>[0]> = {
  /** 2a */
  twice: (routine, a) => adding(routine, [], [2, a]),
  /** 3a² */
  thriceSquare: (routine, a) => square(routine, a).map((terms) => [times(total(terms), routine.constant(3))]),
  /** a·b */
  multiply: (routine, a, b) => product(routine, a, b),
  /** a² */
  square: (routine, a) => square(routine, a),
  /** a·b − c */
  multiplyLess: (routine, a, b, c) => adding(routine, product(routine, a, b), [-1, c]),
  /** a² − b − 2c */
  squareLess: (routine, a, b, c) => adding(routine, square(routine, a), [-1, b], [-2, c]),
  /** a·(b − c) − d */
  multiplyDifferenceLess: (routine, a, b, c, d) => adding(routine, product(routine, difference(b, c), a), [-1, d]),
};

/** The bits of p − 2, as runs of zeros and of at most this many ones. */
const LONGEST_RUN = 16;
const INVERSE_STEPS = Array.from(
  (PRIME - 2n).toString(2).matchAll(new RegExp(`0*(1{1,${LONGEST_RUN}})`, "g")),
  ([bits, ones = ""]) => ({ squarings: bits.length, ones: ones.length }),
);

export type Field = Readonly<Record<Formula, (result: number, ...operands: number[]) => void>> & {
  /** All of the memory. */
  readonly limbs: Float64Array;
  /** Gives the first of so many elements in a row, which are zero. */
  allocate(elements?: number): number;
  copy(result: number, source: number, elements?: number): void;
  /** The value must be from 0 to 2^256. */
  write(result: number, lane: number, value: bigint): void;
  read(element: number, lane: number): bigint;
  /** Zero gives zero. */
  invert(result: number, element: number): void;
};

/** It has room for so many elements. */
export function createField(capacity: number): Field {
  const routines = Object.entries(FORMULAS).map(([name, formula]) => [name, routineOf(formula)]);
  const { memory, ...formulas } = compile<Formula>(
    Object.fromEntries(routines),
    SCRATCH_BYTES + (LONGEST_RUN + capacity) * ELEMENT_BYTES,
  );
  const { multiply, square } = formulas;
  const limbs = new Float64Array(memory.buffer);
  const [bits, twoLimbs] = [BigInt(LIMB_BITS), BigInt(2 * LIMB_BITS)];
  /** The first elements hold an element to the power of one binary one, of two, and so on. */
  const powerOf = (ones: number): number => SCRATCH_BYTES + (ones - 1) * ELEMENT_BYTES;
  let free = powerOf(LONGEST_RUN + 1);

  function copy(result: number, source: number, elements = 1): void {
    limbs.copyWithin(result / 8, source / 8, source / 8 + elements * ELEMENT_LENGTH);
  }

  return {
    ...formulas,
    limbs,
    copy,
    allocate(elements = 1) {
      const first = free;
      free += elements * ELEMENT_BYTES;
      return first;
    },
    write(result, lane, value) {
      for (let i = 0, rest = value; i < LIMBS; i++, rest >>= bits) {
        const limb = BigInt.asIntN(LIMB_BITS, rest);
        limbs[result / 8 + i * LANES + lane] = Number(limb);
        rest -= limb;
      }
    },
    read(element, lane) {
      const limb = (index: number): number => limbs[element / 8 + index * LANES + lane] as number;
      // Two limbs at a time, as each operation on a bigint allocates.
      let value = BigInt(limb(LIMBS - 1));
      for (let i = LIMBS - 3; i >= 0; i -= 2)
        value = (value << twoLimbs) + BigInt(limb(i + 1) * (1 << LIMB_BITS) + limb(i));
      value %= PRIME;
      return value < 0n ? value + PRIME : value;
    },
    invert(result, element) {
      copy(powerOf(1), element);
      for (let ones = 2; ones <= LONGEST_RUN; ones++) {
        square(powerOf(ones), powerOf(ones - 1));
        multiply(powerOf(ones), powerOf(ones), powerOf(1));
      }
      for (const [step, { squarings, ones }] of INVERSE_STEPS.entries()) {
        if (step === 0) copy(result, powerOf(ones));
        else {
          for (let i = 0; i < squarings; i++) square(result, result);
          multiply(result, result, powerOf(ones));
        }
      }
    },
  };
}
