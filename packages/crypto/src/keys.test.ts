import { describe, expect, it } from "vitest";
import { concatBytes, utf8ToBytes } from "./bytes.js";
import { ed25519, secp256k1, secp256r1 } from "./keys.js";
import { ORDER, scalarToBytes } from "./scalar.js";

const message = utf8ToBytes("relay");

describe.each(Object.entries({ secp256k1, ed25519 }))("%s", (_, scheme) => {
  const key = scheme.generatePrivateKey();
  const publicKey = scheme.publicKey(key);
  const signature = scheme.sign(message, key);

  it("verifies what it signs, and nothing cut short", () => {
    expect(scheme.verify(signature, message, publicKey)).toBe(true);
    expect(scheme.verify(signature.subarray(1), message, publicKey)).toBe(false);
    expect(scheme.verify(signature, message.subarray(1), publicKey)).toBe(false);
    expect(scheme.verify(signature, message, publicKey.subarray(1))).toBe(false);
  });

  it("checks the lengths of keys", () => {
    expect(scheme.isPublicKey(publicKey)).toBe(true);
    expect(scheme.isPublicKey(publicKey.subarray(1))).toBe(false);
    expect(scheme.address(publicKey)).toHaveLength(20);
    expect(() => scheme.address(publicKey.subarray(1))).toThrow("invalid public key");
    expect(() => scheme.sign(message, key.subarray(1))).toThrow("private key");
  });
});

it.each([0n, ORDER, 2n ** 256n - 1n])("refuses %i as a secp256k1 key", (scalar) => {
  expect(() => secp256k1.publicKey(scalarToBytes(scalar))).toThrow("invalid secp256k1 private key");
});

it("takes CometBFT's form of an ed25519 key", () => {
  const seed = ed25519.generatePrivateKey();
  expect(ed25519.sign(message, concatBytes(seed, ed25519.publicKey(seed)))).toEqual(ed25519.sign(message, seed));
});

it("gives P-256 keys addresses of 32 bytes", () => {
  expect(secp256r1.address(new Uint8Array(33))).toHaveLength(32);
});
