import fc from "fast-check";
import { expect, test } from "vitest";
import { privateKeyFromSecret, secp256k1 } from "../keys.js";
import { group as reference } from "../portable/group.js";
import { ORDER } from "../scalar.js";
import { group } from "./group.js";
import { MAX_TABLES, multiplesOf, USES_BEFORE_TABLE } from "./multiples.js";

const pointOf = (name: string) => group.decompress(secp256k1.publicKey(privateKeyFromSecret(name)))!;

function use(point: Uint8Array, times: number): Uint8Array {
  for (let i = 0; i < times; i++) multiplesOf(point);
  return point;
}

const tabled = (name: string) => use(pointOf(name), USES_BEFORE_TABLE + 32);

test("sums are the same with a table for one point, for both, and for the same one twice", () => {
  const [first, second, plain] = [tabled("first"), tabled("second"), pointOf("plain")];
  expect([first, second, plain].map((point) => multiplesOf(point) !== undefined)).toEqual([true, true, false]);
  const factor = fc.oneof(
    fc.bigInt(0n, ORDER - 1n),
    fc.constantFrom(0n, 1n, 255n, 256n, 255n << 248n, (1n << 248n) - 1n, ORDER - 1n),
  );
  const property = fc.property(factor, factor, fc.constantFrom(first, second, plain), (a, b, other) => {
    expect(group.sum(a, first, b, other)).toEqual(reference.sum(a, first, b, other));
    expect(group.sum(a, first, (ORDER - a) % ORDER, first)).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("the table that was used longest ago makes room, and has to be earned again", () => {
  const [idle, busy] = [tabled("idle"), tabled("busy")];
  for (let i = 1; i < MAX_TABLES; i++) use(pointOf(`other ${i}`), USES_BEFORE_TABLE);
  expect([multiplesOf(busy) !== undefined, multiplesOf(use(idle, 100)) !== undefined]).toEqual([true, false]);
});
