import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ORDER, scalarToBytes } from "../../scalar.js";
import { curves } from "../curves.js";

const { group, secp256k1 } = curves;
const pointOf = (scalar: bigint) => group.decompress(secp256k1.publicKey(scalarToBytes(scalar)))!;
const anyScalar = fc.noBias(fc.bigInt({ min: 1n, max: ORDER - 1n }));
const edgeScalar = fc.constantFrom(
  1n,
  2n,
  2n ** 24n,
  2n ** 32n,
  2n ** 255n,
  2n ** 256n - ORDER,
  ORDER >> 1n,
  ORDER - 1n,
);

describe.each(["small", "large"] as const)("%s combs", (size) => {
  function compare(points: bigint[], pairs: [bigint, bigint][]) {
    const [B, A, C] = points.map(pointOf) as [Uint8Array, Uint8Array, Uint8Array];
    const sums = group.prepare(B, A, C, size)!;
    return pairs.map(([a, b]) => ({ got: sums(a, b), expected: [group.sumWithBase(a, b, B), group.sum(a, A, b, C)] }));
  }
  const pairsOf = (scalar: fc.Arbitrary<bigint>) =>
    fc.array(fc.tuple(scalar, scalar), { minLength: 60, maxLength: 60 });

  it("give libsecp256k1's sums", () => {
    const scalar = fc.oneof(anyScalar, anyScalar, edgeScalar);
    const property = fc.property(fc.tuple(anyScalar, anyScalar, anyScalar), pairsOf(scalar), (points, pairs) => {
      for (const { got, expected } of compare(points, [...pairs, [0n, points[0]]])) expect(got).toEqual(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 5 });
  });

  it("give those or nothing for points that are simple multiples of each other", () => {
    const scalar = fc.oneof(anyScalar, edgeScalar, fc.constant(0n));
    const property = fc.property(fc.tuple(edgeScalar, edgeScalar, edgeScalar), pairsOf(scalar), (points, pairs) => {
      for (const { got, expected } of compare(points, pairs)) expect([expected, undefined]).toContainEqual(got);
    });
    fc.assert(property, { seed: 1, numRuns: 10 });
  });

  it.each([
    ["the first lane adds a point to itself", [1n, 5n, 7n], 9n, 9n],
    ["the second does", [3n, 5n, 5n], 9n, 9n],
    ["the first sum is the point at infinity", [3n, 5n, 7n], ORDER - 3n, 1n],
    ["the second is", [3n, 5n, 7n], 7n, ORDER - 5n],
  ])("give nothing when %s", (_, points, a, b) => {
    expect(compare(points, [[a, b]])[0]!.got).toBeUndefined();
  });
});
