// The first float of Go's math/rand, which depends on only two words of the generator's state.
import { sha256 } from "@satchel-chain/crypto";

const MODULUS = 2n ** 31n - 1n;
const SEED_FOR_ZERO = 89482311n;

/** Seeding runs a Lehmer generator, 20 steps idle and then three for each word, and mixes in a table's constant. */
function stateWord(index: bigint, constant: bigint): (seed: bigint) => bigint {
  const factor = (step: bigint): bigint => 48271n ** (step + 3n * index) % MODULUS;
  const [high, middle, low] = [factor(21n), factor(22n), factor(23n)];
  return (seed) =>
    (((seed * high) % MODULUS) << 40n) ^ (((seed * middle) % MODULUS) << 20n) ^ ((seed * low) % MODULUS) ^ constant;
}

const feed = stateWord(333n, -4633371852008891965n);
const tap = stateWord(606n, 4152330101494654406n);

/** Go's `binary.Varint`, which gives 0 for a number above 64 bits. */
function signedVarint(bytes: Uint8Array): bigint {
  let value = 0n;
  for (const [position, byte] of bytes.entries()) {
    if (position === 9 && byte > 1) break;
    value |= BigInt(byte & 0x7f) << BigInt(7 * position);
    if (byte < 0x80) return value & 1n ? ~(value >> 1n) : value >> 1n;
  }
  return 0n;
}

/** A number from 0 to 1 that follows from the bytes. */
export function seededFloat(bytes: Uint8Array): number {
  const seed = ((signedVarint(sha256(bytes)) % MODULUS) + MODULUS) % MODULUS || SEED_FOR_ZERO;
  return Number(BigInt.asUintN(63, feed(seed) + tap(seed))) / 2 ** 63;
}
