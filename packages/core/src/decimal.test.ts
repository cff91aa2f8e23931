import { expect, test } from "vitest";
import { dec, fractionOf } from "./index.js";

test.each([
  ["mul", "0.000000000000000005", "0.5", "0.000000000000000002"],
  ["mul", "0.000000000000000015", "0.5", "0.000000000000000008"],
  ["mul", "-0.000000000000000015", "0.5", "-0.000000000000000008"],
  ["mulTruncate", "0.000000000000000015", "0.5", "0.000000000000000007"],
  ["mulRoundUp", "0.000000000000000001", "0.1", "0.000000000000000001"],
  ["quo", "2", "3", "0.666666666666666667"],
  ["quoTruncate", "2", "3", "0.666666666666666666"],
  ["quoRoundUp", "1", "3", "0.333333333333333334"],
  ["quoRoundUp", "-1", "3", "-0.333333333333333333"],
] as const)("%s of %s and %s is %s", (operation, a, b, result) => {
  expect(dec.format(dec[operation](dec.parse(a), dec.parse(b)))).toBe(result);
});

test.each([
  ["2.5", 2n, 2n, 3n],
  ["+3.5", 3n, 4n, 4n],
  ["3.5", 3n, 4n, 4n],
  ["-2.7", -2n, -3n, -2n],
])("%s truncates to %s, rounds to %s and has the ceiling %s", (text, ...wholes) => {
  const value = dec.parse(text);
  expect([dec.truncate(value), dec.round(value), dec.ceil(value)]).toEqual(wholes);
});

test.each(["", "1.", ".5", "1e3", "0.1234567890123456789", "9".repeat(79)])("%j is no decimal", (text) => {
  expect(() => dec.parse(text)).toThrow(/decimal/);
});

test("an overflow is a panic", () => {
  const huge = dec.fromInt(1n << 200n);
  expect(() => dec.mul(huge, huge)).toThrow(expect.objectContaining({ code: 111222 }));
});

test.each([
  [0.1, 1n, 10n],
  [0.975, 975n, 1000n],
  [1e-7, 1n, 10_000_000n],
  [1.5e21, 15n * 10n ** 20n, 1n],
  [-2, -2n, 1n],
])("%s is exactly %s/%s", (value, numerator, denominator) => {
  expect(fractionOf(value)).toEqual({ numerator, denominator });
});
