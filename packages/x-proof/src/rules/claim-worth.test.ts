import { fromHex } from "@satchel-chain/crypto";
import { expect, test } from "vitest";
import { rootOf } from "../../test/world.js";
import { claimWorth, hasComputeUnitsOf } from "./claim-worth.js";

const target = (first: string) => fromHex(first.padEnd(64, "f"));
const price = (multiplier: bigint, granularity = 1n) => ({
  computeUnitsToTokensMultiplier: multiplier,
  computeUnitCostGranularity: granularity,
});

test.each([
  ["every relay counts", rootOf(5n, 35n), target("f"), price(42n), [5n, 35n, 1470n]],
  ["one relay in four counts", rootOf(5n, 35n), target("3f"), price(42n), [20n, 140n, 5880n]],
  // 7 * 4/3 is 9.33 units: pricing the rounded 9 would give 900.
  ["the amount is rounded last", rootOf(1n, 7n), target("bf"), price(100n), [1n, 9n, 933n]],
  ["less than a upokt is nothing", rootOf(1n, 7n), target("f"), price(1n, 10n), [1n, 7n, 0n]],
  ["fewer units than relays", rootOf(9n, 3n), target("f"), price(1n), [0n, 3n, 3n]],
  ["no relays", rootOf(0n, 3n), target("f"), price(1n), [0n, 3n, 3n]],
  ["the estimate wraps, the amount does not", rootOf(1n, 1n << 63n), target("7f"), price(1n), [0n, 0n, 1n << 64n]],
])("%s", (_name, root, targetHash, cost, expected) => {
  const { estimatedRelays, estimatedComputeUnits, upokt } = claimWorth(root, targetHash, cost);
  expect([estimatedRelays, estimatedComputeUnits, upokt]).toEqual(expected);
});

test.each([
  [new Uint8Array(47), target("f"), price(1n), /root/],
  [rootOf(1n, 1n), new Uint8Array(32), price(1n), /zero/],
  [rootOf(1n, 1n), target("f"), price(1n << 63n), /not a price/],
  [rootOf(1n, 1n), target("f"), price(1n, 0n), /not a price/],
])("refuses what has no worth (%#)", (root, targetHash, cost, message) => {
  expect(() => claimWorth(root, targetHash, cost)).toThrow(message);
});

test("relays times units wraps at 64 bits, as in pocketd", () => {
  expect(hasComputeUnitsOf(rootOf(3n, 21n), 7n)).toBe(true);
  expect(hasComputeUnitsOf(rootOf(3n, 22n), 7n)).toBe(false);
  expect(hasComputeUnitsOf(rootOf((1n << 63n) + 1n, 2n), 2n)).toBe(true);
});
