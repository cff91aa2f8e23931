import type { Random } from "@satchel-chain/core";
import { concatBytes, sha256, utf8ToBytes } from "@satchel-chain/crypto";

/** Thrown where an operation has nothing to act on. */
export class Skip extends Error {}

/** SHA-256 in counter mode: the same seed gives the same numbers on every platform. */
export function seededRandom(seed: string): Random {
  let counter = 0;
  const block = (): Uint8Array => sha256(utf8ToBytes(`${seed}/${counter++}`));
  const bytes = (length: number): Uint8Array =>
    concatBytes(...Array.from({ length: Math.ceil(length / 32) }, block)).slice(0, length);

  function bigint(min: bigint, max: bigint): bigint {
    if (max < min) throw new RangeError(`there is no number from ${min} to ${max}`);
    const { buffer, byteOffset } = block();
    const view = new DataView(buffer, byteOffset);
    return min + (((view.getBigUint64(0) << 64n) | view.getBigUint64(8)) % (max - min + 1n));
  }
  const int = (min: number, max: number): number => Number(bigint(BigInt(min), BigInt(max)));

  function sample<T>(items: Iterable<T>, count: number): T[] {
    const [left, taken] = [[...items], [] as T[]];
    while (taken.length < count && left.length > 0) taken.push(...left.splice(int(0, left.length - 1), 1));
    return taken;
  }

  return {
    ...{ bytes, bigint, int, sample },
    chance: (probability) => int(0, 999_999) < probability * 1_000_000,
    amount(max) {
      const ceiling = 10n ** bigint(1n, BigInt(`${max}`.length));
      return bigint(1n, ceiling < max ? ceiling : max);
    },
    pick<T>(items: Iterable<T>): T {
      const picked = sample(items, 1);
      if (picked.length === 0) throw new Skip();
      return picked[0] as T;
    },
  };
}
