import type { Fraction } from "@satchel-chain/core";
import { compareBytes, fromHex, toHex } from "@satchel-chain/crypto";

const HASH_BYTES = 32;
const MAX_HASH = (1n << 256n) - 1n;

/** The easiest target, which lets every relay count. */
export const baseTargetHash = (): Uint8Array => new Uint8Array(HASH_BYTES).fill(0xff);

const toInteger = (hash: Uint8Array): bigint => BigInt(`0x0${toHex(hash)}`);

/** Whether a relay goes into the supplier's trie: its hash must be below the target. */
export const isRelayMined = (relayHash: Uint8Array, targetHash: Uint8Array): boolean =>
  compareBytes(relayHash, targetHash) < 0;

/** How many served relays each mined one stands for. Not reduced. */
export function difficultyMultiplier(targetHash: Uint8Array): Fraction {
  const target = toInteger(targetHash);
  if (target === 0n) throw new Error("a target hash of zero has no multiplier");
  return { numerator: MAX_HASH, denominator: target };
}

/** `previous` times `targetNumRelays / relaysEma`, and never easier than the base target. */
export function scaleTargetHash(previous: Uint8Array, targetNumRelays: bigint, relaysEma: bigint): Uint8Array {
  if (targetNumRelays === relaysEma) return previous;
  // pocketd divides by zero here, and halts.
  if (relaysEma === 0n) return baseTargetHash();
  // pocketd reads both counts as signed, rounds down, and drops the sign.
  const product = toInteger(previous) * BigInt.asIntN(64, targetNumRelays);
  const divisor = BigInt.asIntN(64, relaysEma);
  const quotient = product / divisor;
  const isNegative = product * divisor < 0n;
  const scaled = isNegative ? -quotient + (product % divisor === 0n ? 0n : 1n) : quotient;
  if (scaled > MAX_HASH) return baseTargetHash();
  const digits = scaled === 0n ? "" : scaled.toString(16);
  return fromHex(digits.padStart(Math.max(previous.length * 2, digits.length + (digits.length % 2)), "0"));
}

/** The target under which about `targetNumRelays` of `relaysEma` relays are mined. */
export const targetHashFor = (targetNumRelays: bigint, relaysEma: bigint): Uint8Array =>
  scaleTargetHash(baseTargetHash(), targetNumRelays, relaysEma);
