// How the kernel holds a number modulo secp256k1's prime: as eleven signed limbs of 24 bits, the lowest first.

export const PRIME: bigint = 2n ** 256n - 2n ** 32n - 977n;
export const LIMBS = 11;
export const LIMB_BITS = 24;
export const RADIX: number = 1 << LIMB_BITS;

/** Of a value from 0 to 2^256. None is further from zero than half the radix. */
export function limbsOf(value: bigint): number[] {
  let rest = value;
  return Array.from({ length: LIMBS }, () => {
    const limb = BigInt.asIntN(LIMB_BITS, rest);
    rest = (rest - limb) >> BigInt(LIMB_BITS);
    return Number(limb);
  });
}
