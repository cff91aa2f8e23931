// The field's routines, as the assembler writes them.
import { minus, plus, type Range, Routine, times, type Value } from "./assembler.js";
import { LIMB_BITS, LIMBS } from "./limbs.js";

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

export type Formula = "twice" | "thriceSquare" | "multiply" | "square" | "multiplyLess" | "squareLess" | "crossProduct";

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
  /** a·(b − c) − d·e */
  crossProduct(routine, a, b, c, d, e) {
    const subtracted = product(routine, d, e).map((terms) => routine.park(total(terms)));
    return product(routine, difference(b, c), a).map((terms, at) => [minus(total(terms), subtracted[at] as Value)]);
  },
};

export const writeRoutines = (): Record<Formula, Routine> =>
  Object.fromEntries(Object.entries(FORMULAS).map(([name, formula]) => [name, routineOf(formula)])) as Record<
    Formula,
    Routine
  >;
