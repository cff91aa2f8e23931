// Numbers modulo the order of secp256k1. Arithmetic on bigints is not constant-time.
import { fromHex, randomBytes, toHex } from "./bytes.js";

export const ORDER: bigint = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n;

const ORDER_BYTES = scalarToBytes(ORDER);

export function bytesToNumber(bytes: Uint8Array): bigint {
  return BigInt(`0x${toHex(bytes)}`);
}

export function scalarToBytes(scalar: bigint): Uint8Array {
  return fromHex(scalar.toString(16).padStart(64, "0"));
}

/** Whether 32 bytes are between 1 and the order, found without branching on them. */
export function isSecretScalar(bytes: Uint8Array): boolean {
  if (bytes.length !== 32) return false;
  let borrow = 0;
  let bits = 0;
  for (let i = 31; i >= 0; i--) {
    borrow = ((bytes[i] as number) - (ORDER_BYTES[i] as number) - borrow) >>> 31;
    bits |= bytes[i] as number;
  }
  return borrow === 1 && bits !== 0;
}

export function randomScalar(): Uint8Array {
  for (;;) {
    const candidate = randomBytes(32);
    if (isSecretScalar(candidate)) return candidate;
  }
}

/** The key itself, once it is known to be in range. */
export function secretScalar(privateKey: Uint8Array): Uint8Array {
  if (!isSecretScalar(privateKey)) {
    throw new Error("invalid secp256k1 private key: expected 32 bytes, above zero and below the curve's order");
  }
  return privateKey;
}
