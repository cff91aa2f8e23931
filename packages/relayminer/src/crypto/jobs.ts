import { decodeRingSignature, secp256k1, verifyRingSignature } from "@satchel-chain/crypto";

/** The costly part of a relay. */
export interface Cryptography {
  verifyRing(digest: Uint8Array, signature: Uint8Array): boolean | Promise<boolean>;
  sign(digest: Uint8Array, privateKey: Uint8Array): Uint8Array | Promise<Uint8Array>;
  close(): Promise<void>;
}

export const verifyRing = (digest: Uint8Array, signature: Uint8Array): boolean =>
  verifyRingSignature(decodeRingSignature(signature), digest);

export const inThread: Cryptography = {
  verifyRing,
  sign: (digest, privateKey) => secp256k1.sign(digest, privateKey),
  close: async () => {},
};

/** A job is its kind, a digest and an operand, as one binary string: threads copy those far faster than arrays. */
export const VERIFY = "v";
export const SIGN = "s";
