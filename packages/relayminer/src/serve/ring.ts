import { messageOf } from "@satchel-chain/core";
import {
  bytesToBinary,
  concatBytes,
  decodeRingSignature,
  PLACEHOLDER_RING_KEY,
  type RingSignature,
  sha256,
  utf8ToBytes,
} from "@satchel-chain/crypto";
import { Refusal } from "../refusals.js";

export const PLACEHOLDER: string = bytesToBinary(PLACEHOLDER_RING_KEY);

/** Room for a ring of 64. An application has at most a few gateways, and each key costs time. */
const MAX_SIGNATURE_BYTES = 4 + 65 * 65;

export function readSignature(bytes: Uint8Array): RingSignature {
  if (bytes.length > MAX_SIGNATURE_BYTES) throw new Refusal("invalid_signature", "its ring has more than 64 keys");
  try {
    return decodeRingSignature(bytes);
  } catch (error) {
    throw new Refusal("invalid_signature", messageOf(error));
  }
}

/** 52 bits of a hash: a set of numbers is small, and a collision costs one relay's pay. */
export function idOf(...parts: Uint8Array[]): number {
  const hash = sha256(concatBytes(...parts));
  const view = new DataView(hash.buffer, hash.byteOffset);
  return (view.getUint32(0) >>> 12) * 2 ** 32 + view.getUint32(4);
}

/**
 * Tells one signing of a request from another. Without a key, anyone can pad a signature, or rotate or repeat its
 * ring, but its least response stays the same.
 */
export function requestId(digest: Uint8Array, { responses }: RingSignature): number {
  return idOf(digest, utf8ToBytes(responses.reduce((a, b) => (a < b ? a : b)).toString(16)));
}
