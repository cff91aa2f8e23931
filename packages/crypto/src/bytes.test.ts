import fc from "fast-check";
import { expect, it } from "vitest";
import { binaryToBytes } from "./binary.js";
import { bytesToBinary, bytesToUtf8, compareBytes, concatBytes, equalBytes, fromBase64, fromHex } from "./bytes.js";

it.each(["0", "0x00", "zz", "00 ", "00\n"])("refuses %j as hex", (text) => {
  expect(() => fromHex(text)).toThrow("invalid hex");
});

it.each(["A", "AA", "A===", "AA=A", "=AAA", "AA==AAAA", "AA-_", "AAA\n"])("refuses %j as base64", (text) => {
  expect(() => fromBase64(text)).toThrow("invalid base64");
});

it("keeps a byte order mark and replaces malformed UTF-8", () => {
  expect(bytesToUtf8(fromHex("EFBBBF61ff"))).toBe("\ufeffa\ufffd");
});

it("compares and joins as Buffer does", () => {
  const bytes = fc.uint8Array({ min: 127, max: 128, maxLength: 3 });
  const property = fc.property(bytes, bytes, (a, b) => {
    expect(compareBytes(a, b)).toBe(Buffer.compare(a, b));
    expect(equalBytes(a, b)).toBe(Buffer.from(a).equals(b));
    expect(bytesToBinary(a) < bytesToBinary(b)).toBe(Buffer.compare(a, b) < 0);
    expect(binaryToBytes(bytesToBinary(a))).toEqual(a);
    expect([...concatBytes(a, b)]).toEqual([...a, ...b]);
  });
  fc.assert(property, { seed: 1 });
});
