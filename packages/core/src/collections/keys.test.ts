import fc from "fast-check";
import { expect, test } from "vitest";
import { addressesFor } from "../addresses.js";
import * as keys from "./keys.js";

const addresses = addressesFor("pokt");
const text = fc.string({
  unit: fc.constantFrom("\0", "\x01", "\x02", "\x03", "-", ".", "/", "a", "é", "😀"),
  maxLength: 4,
});
const utf8Order = (a: string, b: string) => Buffer.compare(Buffer.from(a), Buffer.from(b));
const numberOrder = (a: bigint, b: bigint) => Math.sign(Number(a - b));
const address = fc.uint8Array({ minLength: 1, maxLength: 2, max: 3 }).map(addresses.account.fromBytes);
const addressOrder = (a: string, b: string) =>
  Buffer.compare(addresses.account.toBytes(a), addresses.account.toBytes(b));

const cases: [string, keys.KeyCodec<unknown>, fc.Arbitrary<unknown>, ((a: never, b: never) => number)?][] = [
  ["string", keys.string, text, utf8Order],
  ["slashed", keys.slashed, text],
  ["bytes", keys.bytes, fc.uint8Array({ maxLength: 3, max: 4 }), Buffer.compare],
  ["uint64", keys.uint64, fc.bigInt(0n, 2n ** 64n - 1n), numberOrder],
  ["int64", keys.int64, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), numberOrder],
  ["time", keys.time, fc.bigInt(-(10n ** 20n), 10n ** 21n), numberOrder],
  ["account", keys.account, address],
  ["accountByBytes", keys.accountByBytes, address, addressOrder],
];

test.each(cases)("%s keys read back from within a tuple, and keep their order", (_name, codec, values, order) => {
  const pair = keys.tuple(codec, codec);
  const property = fc.property(values, values, (a, b) => {
    expect(pair.decode({ encoded: pair.encode([a, b], addresses), at: 0 }, addresses)).toEqual([a, b]);
    const [x, y] = [codec.encode(a, addresses), codec.encode(b, addresses)];
    if (order) expect(x === y ? 0 : x < y ? -1 : 1).toBe(order(a as never, b as never));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("slashed keys sort as pocketd's do", () => {
  expect(keys.slashed.encode("eth-x", addresses) < keys.slashed.encode("eth", addresses)).toBe(true);
});
