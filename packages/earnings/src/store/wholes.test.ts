import fc from "fast-check";
import { expect, test } from "vitest";
import { plus, type Whole, WholeReader, writeSparse } from "./wholes.js";

const nearPowerOfTwo = fc.tuple(fc.bigInt(1n, 256n), fc.bigInt(-2n, 2n)).map(([bits, off]) => 2n ** bits + off);
const whole = fc.oneof(fc.constant(0n), fc.maxSafeNat(), nearPowerOfTwo);

test("amounts of any size are read back, and add up, exactly", () => {
  const property = fc.property(fc.array(whole, { maxLength: 8 }), (values) => {
    const bytes: number[] = [];
    writeSparse(bytes, values);
    const reader = new WholeReader(new Uint8Array(bytes));
    const read = reader.sparse(values.map((): Whole => 1));
    expect([read.map(BigInt), reader.position]).toEqual([values.map(BigInt), bytes.length]);
    const sum = values.map(BigInt).reduce((total, value) => total + value, 0n);
    for (const list of [values, read]) expect(BigInt(list.reduce<Whole>(plus, 0))).toBe(sum);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("bytes that end within a number are refused", () => {
  expect(() => new WholeReader(Uint8Array.of(0x80)).whole()).toThrow("the earnings index is damaged");
});
