import fc from "fast-check";
import { expect, test } from "vitest";
import { apportion, totalOf } from "./apportion.js";

const stakesOf = (amounts: bigint[]) => amounts.map((amount, position) => ({ address: `a${9 - position}`, amount }));

test.each([
  [10n, [1n, 4n], [2n, 8n]],
  [10n, [3n, 2n, 2n], [4n, 3n, 3n]],
  [10n, [1n, 1n, 1n], [3n, 3n, 4n]],
  [10n, [], []],
])("%s among %s", (amount, stakes, parts) => {
  expect(apportion(amount, stakesOf(stakes)).map((part) => part.amount)).toEqual(parts);
});

test("nothing is lost", () => {
  const stakes = fc.array(fc.bigInt(1n, 10n ** 20n), { minLength: 1, maxLength: 9 }).map(stakesOf);
  fc.assert(
    fc.property(fc.bigInt(0n, 10n ** 20n), stakes, (amount, among) => totalOf(apportion(amount, among)) === amount),
    { seed: 1 },
  );
});
