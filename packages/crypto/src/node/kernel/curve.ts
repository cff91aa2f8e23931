// Points of secp256k1, one in each lane. An affine point is x and y in a row. A projective one is X, Y, ZZ and ZZZ,
// which stand for (X/ZZ, Y/ZZZ): the "xyzz" coordinates of Bernstein and Lange's Explicit-Formulas Database.
//
// Nothing here branches. Adding a point to itself or to its negative makes ZZ and ZZZ zero, and every later step keeps
// them so. A result is therefore either right or plainly void, and the caller gets a void one elsewhere.
import { ELEMENT_BYTES, type Field, LANES } from "./field.js";

export const AFFINE_ELEMENTS = 2;
export const PROJECTIVE_ELEMENTS = 4;
/** That a curve keeps for itself. */
export const CURVE_ELEMENTS = 9;

const [Y, ZZ, ZZZ] = [ELEMENT_BYTES, 2 * ELEMENT_BYTES, 3 * ELEMENT_BYTES];

export interface Curve {
  write(affine: number, lane: number, x: bigint, y: bigint): void;
  read(affine: number, lane: number): { x: bigint; y: bigint };
  lift(point: number, affine: number): void;
  double(point: number): void;
  add(point: number, affine: number): void;
  /** Of so many points in a row, with one inversion. If any is void, all come out as (0, 0), which is no point. */
  toAffine(affines: number, points: number, count: number): void;
}

export function createCurve(field: Field): Curve {
  const { multiply, square, multiplyLess, squareLess, crossProduct, twice, thriceSquare, copy } = field;
  const next = (): number => field.allocate();
  const [run, run2, run3, rise, scaledX] = [next(), next(), next(), next(), next()];
  const [zero, one, inverse, factor] = [next(), next(), next(), next()];
  for (let lane = 0; lane < LANES; lane++) field.write(one, lane, 1n);

  /** Moves the point along a line of slope rise/run. `shift` is the other point's x less its own, in the new scale. */
  function step(point: number, shift: number): void {
    square(run2, run);
    multiply(run3, run2, run);
    multiply(scaledX, point, run2);
    squareLess(point, rise, shift, scaledX);
    crossProduct(point + Y, rise, scaledX, point, point + Y, run3);
    multiply(point + ZZ, point + ZZ, run2);
    multiply(point + ZZZ, point + ZZZ, run3);
  }

  return {
    write(affine, lane, x, y) {
      field.write(affine, lane, x);
      field.write(affine + Y, lane, y);
    },
    read: (affine, lane) => ({ x: field.read(affine, lane), y: field.read(affine + Y, lane) }),
    lift(point, affine) {
      copy(point, affine, AFFINE_ELEMENTS);
      copy(point + ZZ, one);
      copy(point + ZZZ, one);
    },
    double(point) {
      twice(run, point + Y);
      thriceSquare(rise, point);
      step(point, zero);
    },
    add(point, affine) {
      multiplyLess(run, affine, point + ZZ, point);
      multiplyLess(rise, affine + Y, point + ZZZ, point + Y);
      step(point, run3);
    },
    toAffine(affines, points, count) {
      const affineAt = (index: number): number => affines + index * AFFINE_ELEMENTS * ELEMENT_BYTES;
      const pointAt = (index: number): number => points + index * PROJECTIVE_ELEMENTS * ELEMENT_BYTES;
      // Montgomery's trick. Until its turn, each x holds the product of the ZZZs before it.
      copy(inverse, one);
      for (let index = 0; index < count; index++) {
        copy(affineAt(index), inverse);
        multiply(inverse, inverse, pointAt(index) + ZZZ);
      }
      field.invert(inverse, inverse);
      for (let index = count - 1; index >= 0; index--) {
        const [affine, point] = [affineAt(index), pointAt(index)];
        multiply(factor, inverse, affine);
        multiply(inverse, inverse, point + ZZZ);
        multiply(affine + Y, point + Y, factor);
        // ZZ³ is ZZZ², so 1/ZZ is (ZZ/ZZZ)².
        multiply(factor, factor, point + ZZ);
        square(factor, factor);
        multiply(affine, point, factor);
      }
    },
  };
}
