// Inverses by division steps (Bernstein and Yang, "Fast constant-time gcd computation and modular inversion", 2019), here
// in variable time. The steps take f and g from the prime and x to their greatest common divisor and zero, while d·x stays
// f and e·x stays g, modulo the prime. A limb's worth of steps depends on the lowest limbs alone, and is applied at once.
import { LIMB_BITS, LIMBS, limbsOf, PRIME, RADIX } from "./limbs.js";

const PRIME_LIMBS = Float64Array.from(limbsOf(PRIME));
/** Times the prime, it is −1 modulo the radix. */
const PRIME_FACTOR = 0x253531;
const SPARE_BITS = 32 - LIMB_BITS;

const [f, d, e] = [new Float64Array(LIMBS), new Float64Array(LIMBS), new Float64Array(LIMBS)];

/** The multiple of the prime that makes a number's lowest limb zero. */
const primesToClear = (lowest: number): number => (Math.imul(lowest, PRIME_FACTOR) << SPARE_BITS) >> SPARE_BITS;

/**
 * (a, b) becomes (u·a + v·b, q·a + r·b) over the radix, modulo the prime. |u| + |v| and |q| + |r| are at most the radix,
 * so no sum reaches 2^50, and neither number grows by more than half the prime.
 */
function transform(a: Float64Array, b: Float64Array, u: number, v: number, q: number, r: number): void {
  const primesA = primesToClear(Math.imul(u, a[0] as number) + Math.imul(v, b[0] as number));
  const primesB = primesToClear(Math.imul(q, a[0] as number) + Math.imul(r, b[0] as number));
  let carryA = 0;
  let carryB = 0;
  for (let i = 0; i < LIMBS; i++) {
    const x = a[i] as number;
    const y = b[i] as number;
    const sumA = u * x + v * y + primesA * (PRIME_LIMBS[i] as number) + carryA;
    const sumB = q * x + r * y + primesB * (PRIME_LIMBS[i] as number) + carryB;
    carryA = Math.floor(sumA / RADIX + 0.5);
    carryB = Math.floor(sumB / RADIX + 0.5);
    if (i === 0) continue;
    a[i - 1] = sumA - carryA * RADIX;
    b[i - 1] = sumB - carryB * RADIX;
  }
  a[LIMBS - 1] = carryA;
  b[LIMBS - 1] = carryB;
}

function isZeroFrom(limbs: Float64Array, start: number): boolean {
  for (let i = start; i < LIMBS; i++) if (limbs[i] !== 0) return false;
  return true;
}

/** Replaces the limbs with those of their inverse. Zero gives zero. */
export function invertLimbs(g: Float64Array): void {
  f.set(PRIME_LIMBS);
  d.fill(0);
  e.fill(0)[0] = 1;
  for (let delta = 1; !isZeroFrom(g, 0); ) {
    let lowF = (f[0] as number) | 0;
    let lowG = (g[0] as number) | 0;
    let [u, v, q, r] = [1, 0, 0, 1];
    for (let step = 0; step < LIMB_BITS; step++) {
      // Masks stand for the two conditions, which no processor could predict.
      const isOdd = -(lowG & 1);
      const swaps = isOdd & (-delta >> 31);
      lowG = (lowG + (((lowF ^ swaps) - swaps) & isOdd)) | 0;
      q = (q + (((u ^ swaps) - swaps) & isOdd)) | 0;
      r = (r + (((v ^ swaps) - swaps) & isOdd)) | 0;
      lowF = (lowF + (lowG & swaps)) | 0;
      u = (u + (q & swaps)) << 1;
      v = (v + (r & swaps)) << 1;
      lowG >>= 1;
      delta = ((delta ^ swaps) - swaps + 1) | 0;
    }
    transform(f, g, u, v, q, r);
    transform(d, e, u, v, q, r);
  }
  // Unless x is a multiple of the prime, f is now 1 or −1.
  if (isZeroFrom(f, 1)) for (let i = 0; i < LIMBS; i++) g[i] = (f[0] as number) * (d[i] as number);
}
