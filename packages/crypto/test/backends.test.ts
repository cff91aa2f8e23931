import { p256 } from "@noble/curves/nist.js";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { concatBytes, fromHex, privateKeyFromSecret, secp256k1, sha256 } from "../src/index.js";
import { bytesToNumber, ORDER, scalarToBytes } from "../src/scalar.js";
import { backends, node, portable } from "./backends.js";

const seeded = { seed: 1, numRuns: 20 };
const bytesOf = (length: number) => fc.uint8Array({ minLength: length, maxLength: length });
const privateKeys = bytesOf(8).map(privateKeyFromSecret);
const pointOf = (scalar: bigint) => secp256k1.publicKey(scalarToBytes(scalar));

const withHighS = (signature: Uint8Array, order: bigint) =>
  concatBytes(signature.subarray(0, 32), scalarToBytes(order - bytesToNumber(signature.subarray(32))));

describe("the back ends agree", () => {
  // The lengths lie on both sides of the Node back end's scratch buffer.
  const data = fc.uint8Array({ maxLength: 2000, size: "max" });

  it.each(["sha256", "sha3_256", "sha3_512", "ripemd160", "toHex", "toBase64", "toUtf8", "toBinary"] as const)(
    "on %s",
    (name) => {
      fc.assert(
        fc.property(data, (bytes) => void expect(node.platform[name](bytes)).toEqual(portable.platform[name](bytes))),
        seeded,
      );
    },
  );

  it.each(["secp256k1", "ed25519"] as const)("on %s keys and signatures", (curve) => {
    const [a, b] = [node.curves[curve], portable.curves[curve]];
    const property = fc.property(privateKeys, bytesOf(32), (key, digest) => {
      const signature = a.sign(digest, key);
      expect(b.sign(digest, key)).toEqual(signature);
      expect(b.publicKey(key)).toEqual(a.publicKey(key));
      for (const { verify, publicKey } of [a, b]) {
        expect(verify(signature, digest, publicKey(key))).toBe(true);
        expect(verify(signature, sha256(digest), publicKey(key))).toBe(false);
      }
    });
    fc.assert(property, { ...seeded, numRuns: 5 });
  });

  it("on a point whose x is past the order", () => {
    const point = node.curves.group.decompress(concatBytes(Uint8Array.of(3), scalarToBytes(ORDER + 2n)))!;
    expect(node.curves.group.sumWithBase(5n, 7n, point)).toEqual(portable.curves.group.sumWithBase(5n, 7n, point));
  });

  it("on the point whose x is the order", () => {
    const point = node.curves.group.decompress(concatBytes(Uint8Array.of(2), scalarToBytes(ORDER)))!;
    expect(node.curves.group.sumWithBase(5n, 7n, point)).toEqual(portable.curves.group.sumWithBase(5n, 7n, point));
  });
});

describe.each(backends)("the $name back end", ({ curves, platform }) => {
  const { group } = curves;
  const key = privateKeyFromSecret("alice");
  const digest = sha256(key);

  it("decodes what it encodes", () => {
    const text = fc.string({ unit: "grapheme", maxLength: 600, size: "max" });
    const property = fc.property(text, (value) => {
      const bytes = platform.fromUtf8(value);
      expect(bytes).toEqual(new TextEncoder().encode(value));
      expect(platform.fromHex(platform.toHex(bytes))).toEqual(bytes);
      expect(platform.fromBase64(platform.toBase64(bytes))).toEqual(bytes);
    });
    fc.assert(property, seeded);
  });

  it("fills a long array with random bytes", () => {
    const bytes = new Uint8Array(70_000);
    platform.fillRandom(bytes);
    expect(bytes.subarray(-32)).not.toEqual(new Uint8Array(32));
  });

  it.each([
    ["both terms", 3n, 4n, 34n],
    ["no first term", 0n, 4n, 28n],
    ["no second term", 3n, 0n, 6n],
    ["equal terms", 7n, 2n, 28n],
    ["no terms", 0n, 0n, 0n],
    ["opposite terms", 7n, ORDER - 2n, 0n],
  ])("adds %s", (_, a, b, total) => {
    const [two, seven] = [group.decompress(pointOf(2n))!, group.decompress(pointOf(7n))!];
    const expected = total === 0n ? undefined : pointOf(total);
    expect(group.sum(a, two, b, seven)).toEqual(expected);
    expect(group.sumWithBase(2n * a, b, seven)).toEqual(expected);
  });

  it("refuses a high s", () => {
    const signature = withHighS(curves.secp256k1.sign(digest, key), ORDER);
    expect(curves.secp256k1.verify(signature, digest, secp256k1.publicKey(key))).toBe(false);
    const low = p256.sign(digest, key, { prehash: false, lowS: true });
    expect(curves.secp256r1.verify(low, digest, p256.getPublicKey(key))).toBe(true);
    expect(curves.secp256r1.verify(withHighS(low, p256.Point.Fn.ORDER), digest, p256.getPublicKey(key))).toBe(false);
  });

  it("accepts an ed25519 signature that only ZIP-215 allows", () => {
    const identity = fromHex(`01${"00".repeat(31)}`);
    const unreducedIdentity = fromHex(`ee${"ff".repeat(30)}7f`);
    expect(curves.ed25519.verify(concatBytes(unreducedIdentity, new Uint8Array(32)), digest, identity)).toBe(true);
  });

  it("gives false for random signatures and keys", () => {
    const signatures = fc.oneof(bytesOf(64), fc.constantFrom(new Uint8Array(64), new Uint8Array(64).fill(255)));
    const property = fc.property(signatures, bytesOf(8).map(sha256), (signature, x) => {
      const publicKey = concatBytes(Uint8Array.of(2), x);
      expect(curves.secp256k1.verify(signature, digest, publicKey)).toBe(false);
      expect(curves.secp256r1.verify(signature, digest, publicKey)).toBe(false);
      expect(curves.ed25519.verify(signature, digest, x)).toBe(false);
    });
    fc.assert(property, seeded);
  });
});
