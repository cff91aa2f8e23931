import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { backends } from "../../test/backends.js";
import { concatBytes, privateKeyFromSecret, secp256k1, sha256 } from "../index.js";
import { ORDER, scalarToBytes } from "../scalar.js";
import { encode } from "./encoding.js";
import { decodeRingSignature, signRing, verifyRingSignature } from "./index.js";
import { RingScheme } from "./scheme.js";

const keys = ["a", "b", "c"].map(privateKeyFromSecret);
const ring = keys.map(secp256k1.publicKey);
const key = keys[0]!;
const digest = sha256(key);
const valid = signRing(digest, ring.slice(0, 2), key);
const offCurve = concatBytes(Uint8Array.of(2), scalarToBytes(5n));

function patched(at: number, bytes: ArrayLike<number>) {
  const copy = valid.slice();
  copy.set(bytes, at);
  return copy;
}

describe.each(backends)("rings on the $name back end", ({ curves }) => {
  const scheme = new RingScheme(curves);

  it.each([0, 1, 2])("signs from position %i, afresh each time but with one key image", (position) => {
    const signature = decodeRingSignature(scheme.sign(digest, ring, keys[position]!));
    const other = scheme.decode(signRing(digest, ring, keys[position]!));
    expect(signature.publicKeys).toEqual(ring);
    expect(verifyRingSignature(signature, digest)).toBe(true);
    expect(scheme.verify(other, digest)).toBe(true);
    expect(scheme.verify(other, sha256(digest))).toBe(false);
    expect(signature.keyImage).toEqual(other.keyImage);
    expect(signature.challenge).not.toBe(other.challenge);
  });

  it.each([
    ["a short digest", digest.subarray(1), ring, key, "31 bytes"],
    ["a ring of one", digest, [ring[0]!], key, "1 keys"],
    ["a ring without the signer", digest, ring.slice(1), key, "not in it"],
    ["a key off the curve", digest, [ring[0]!, offCurve], key, "key 2"],
    ["a private key of zero", digest, ring, new Uint8Array(32), "private key"],
  ])("refuses to sign with %s", (_, message, publicKeys, privateKey, fault) => {
    expect(() => scheme.sign(message, publicKeys, privateKey)).toThrow(fault);
  });

  it.each([
    ["no bytes", new Uint8Array(0), "only 0 bytes"],
    ["a missing byte", valid.subarray(0, -1), "198 bytes"],
    ["an empty ring", patched(0, [0, 0, 0, 0]), "0 keys"],
    ["a huge ring", patched(0, [255, 255, 255, 255]), "4294967295 keys"],
    ["an image off the curve", patched(36, offCurve), "key image"],
    ["a key with a wrong prefix", patched(166, [4]), "key 2"],
  ])("refuses to decode %s", (_, bytes, fault) => {
    expect(() => scheme.decode(bytes)).toThrow(fault);
  });

  it("reduces scalars and ignores trailing bytes", () => {
    expect(scheme.decode(patched(4, scalarToBytes(ORDER + 5n))).challenge).toBe(5n);
    expect(scheme.decode(concatBytes(valid, digest))).toEqual(scheme.decode(valid));
  });

  it("gives false for a signature that is empty or all zeros", () => {
    const signature = scheme.decode(valid);
    expect(scheme.verify({ ...signature, publicKeys: [], responses: [] }, digest)).toBe(false);
    expect(scheme.verify({ ...signature, challenge: 0n, responses: [0n, 0n] }, digest)).toBe(false);
  });

  it("gives a clean error or a signature that fails, for any other bytes", () => {
    const damaged = fc
      .tuple(fc.nat(valid.length - 1), fc.integer({ min: 1, max: 255 }))
      .map(([at, mask]) => patched(at, [valid[at]! ^ mask]));
    const noise = fc.uint8Array({ maxLength: 300, size: "max" });
    const inputs = fc.oneof(
      damaged,
      noise,
      noise.map((bytes) => concatBytes(Uint8Array.of(0, 0, 0, 1), bytes)),
    );
    const property = fc.property(inputs, (bytes) => {
      let signature: ReturnType<RingScheme["decode"]>;
      try {
        signature = scheme.decode(bytes);
      } catch (error) {
        return (error as Error).message.startsWith("invalid ring signature: ");
      }
      expect(scheme.decode(encode(signature))).toEqual(signature);
      return !scheme.verify(signature, digest);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

it("a deterministic signature repeats and verifies, and shares no scalar with one for another digest or ring", () => {
  const sign = (signed: Uint8Array, size: number) =>
    signRing(signed, ring.slice(0, size), key, { deterministic: true });
  expect(sign(digest, 2)).toEqual(sign(digest, 2));
  expect(verifyRingSignature(decodeRingSignature(sign(digest, 2)), digest)).toBe(true);
  const all = [sign(digest, 2), sign(digest, 3), sign(digest.toReversed(), 2)];
  const responses = all.flatMap((signature) => decodeRingSignature(signature).responses);
  expect(new Set(responses).size).toBe(7);
});
