import fc from "fast-check";
import { expect, it } from "vitest";
import { Routine, times } from "./assembler.js";
import { createField, ELEMENT_LENGTH } from "./field.js";
import { LIMB_RANGE } from "./formulas.js";
import { PRIME } from "./limbs.js";

const field = createField(5);
const operands = [field.allocate(), field.allocate(), field.allocate(), field.allocate(), field.allocate()] as const;
const [min, max] = [Number(LIMB_RANGE.min), Number(LIMB_RANGE.max)];
const modulo = (n: bigint) => ((n % PRIME) + PRIME) % PRIME;

// Limbs at the ends of their range make the largest sums, which random ones never do.
const limbsOf = (limb: fc.Arbitrary<number>) =>
  fc.array(limb, { minLength: ELEMENT_LENGTH, maxLength: ELEMENT_LENGTH });
const element = fc.oneof(
  limbsOf(fc.noBias(fc.integer({ min, max }))),
  limbsOf(fc.constantFrom(min, max, 0, 1, -1, 2 ** 23, -(2 ** 23))),
  fc.constantFrom(min, max, 0).map((limb) => Array<number>(ELEMENT_LENGTH).fill(limb)),
);
const valueIn = (limbs: number[], lane: number) =>
  limbs.filter((_, at) => at % 2 === lane).reduceRight((sum, limb) => (sum << 24n) + BigInt(limb), 0n);

type Formula = (a: bigint, b: bigint, c: bigint, d: bigint, e: bigint) => bigint;
const formulas = {
  twice: (a) => 2n * a,
  thriceSquare: (a) => 3n * a * a,
  multiply: (a, b) => a * b,
  square: (a) => a * a,
  multiplyLess: (a, b, c) => a * b - c,
  squareLess: (a, b, c) => a * a - b - 2n * c,
  crossProduct: (a, b, c, d, e) => a * (b - c) - d * e,
} satisfies Record<string, Formula>;

it.each(Object.keys(formulas) as (keyof typeof formulas)[])(
  "%s agrees with bigints, in place of any operand",
  (name) => {
    const property = fc.property(
      fc.tuple(element, element, element, element, element),
      fc.constantFrom(...operands),
      (given, result) => {
        for (const [index, limbs] of given.entries()) field.limbs.set(limbs, operands[index]! / 8);
        field[name](result, ...operands);
        const expected = (lane: number) =>
          modulo((formulas[name] as Formula)(...(given.map((limbs) => valueIn(limbs, lane)) as Parameters<Formula>)));
        expect([0, 1].map((lane) => field.read(result, lane))).toEqual([0, 1].map(expected));
        const limbs = field.limbs.subarray(result / 8, result / 8 + ELEMENT_LENGTH);
        expect(limbs.every((limb) => Number.isInteger(limb) && limb >= min && limb <= max)).toBe(true);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 200 });
  },
);

function inverses() {
  const [place, result] = operands;
  field.invert(result, place);
  return [0, 1].map((lane) => modulo(field.read(place, lane) * field.read(result, lane)));
}

it("inverts any limbs", () => {
  const property = fc.property(element, (limbs) => {
    field.limbs.set(limbs, operands[0] / 8);
    const one = valueIn(limbs, 0) * valueIn(limbs, 1) === 0n ? 0n : 1n;
    expect(inverses()).toEqual([one, one]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it("inverts what is at or near a power of two, or its negative", () => {
  field.write(operands[0], 1, 1n);
  for (let power = 2n; power < PRIME; power *= 2n) {
    for (const value of [power - 1n, power, power + 1n, PRIME - power]) {
      field.write(operands[0], 0, value);
      expect(inverses()).toEqual([1n, 1n]);
    }
  }
});

it.each([0n, PRIME])("gives zeros for the inverse of %s", (value) => {
  const [place] = operands;
  field.write(place, 0, value);
  field.write(place, 1, 1n);
  field.invert(place, place);
  expect([field.read(place, 0), field.read(place, 1)]).toEqual([0n, 0n]);
});

it("refuses code that could round, or leave a limb out of its range", () => {
  const routine = new Routine(1, LIMB_RANGE);
  const limb = routine.load(0, 0);
  expect(() => times(limb, times(limb, limb))).toThrow("does not fit");
  expect(() => routine.store(0, 0, times(limb, routine.constant(2)))).toThrow("does not fit");
});
