import { BoundedCache } from "@satchel-chain/core";
import { invalidDecimal } from "./errors.js";

/** An exact decimal that keeps its places, as the SDK's module does: 1.50 plus 1 is 2.50. */
export interface Weight {
  /** Below zero for a number such as `.-5`, which the SDK adds as it reads, and yet counts as positive. */
  readonly units: bigint;
  /** Below zero for a number such as `1e3`. */
  readonly places: number;
}

export const ZERO: Weight = { units: 0n, places: 0 };
export const ONE: Weight = { units: 1n, places: 0 };

/** The SDK's bound on a number's magnitude, on its places, and on how far the places of two terms may differ. */
const MAX_EXPONENT = 100_000;
const QUOTIENT_DIGITS = 34;
/** The SDK reads the digits without their point, and so takes `.+5` for 0.05 and `.-5` for -0.05. */
const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*|(?<!\d\.)[+-]\d+))?(?:e([+-]?\d+))?$/i;

/** A power near the bound takes milliseconds, and one message may ask for it once for each member. */
const powers = new BoundedCache<number, bigint>(16, () => 1);
const tenTo = (power: number): bigint => powers.get(power) ?? powers.set(power, 10n ** BigInt(power));

/** Reads a weight, a threshold or a count of votes, such as `2`, `0.5` or `1e3`. Zero passes. */
export function parse(text: string): Weight {
  const [, sign, whole = "", fraction = "", exponent = "0"] = DECIMAL.exec(text) ?? [];
  if (whole + fraction === "") throw invalidDecimal(JSON.stringify(text.slice(0, 40)));
  const digits = (whole + fraction).replace(/^[+-]?0*(?=.)/, "");
  const places = fraction.length - Number(exponent);
  if (
    [fraction.length, Number(exponent), places, digits.length - 1 - places].some(
      (each) => Math.abs(each) > MAX_EXPONENT,
    )
  ) {
    throw invalidDecimal(`an exponent may be at most ${MAX_EXPONENT}`);
  }
  if (sign === "-" && digits !== "0") throw invalidDecimal(`${text} is negative`);
  return { units: fraction.startsWith("-") ? -BigInt(digits) : BigInt(digits), places };
}

export function parsePositive(text: string): Weight {
  const value = parse(text);
  if (value.units === 0n) throw invalidDecimal(`${text} is not above zero`);
  return value;
}

export function format({ units, places }: Weight): string {
  if (places < 0) return units + "0".repeat(-places);
  const digits = units.toString().padStart(places + 1, "0");
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

function aligned(a: Weight, b: Weight): [a: bigint, b: bigint, places: number] {
  const places = Math.max(a.places, b.places);
  return [a.units * tenTo(places - a.places), b.units * tenTo(places - b.places), places];
}

function alignedTerms(a: Weight, b: Weight): ReturnType<typeof aligned> {
  if (Math.abs(a.places - b.places) > MAX_EXPONENT) throw new Error("the weights' exponents are too far apart");
  return aligned(a, b);
}

const size = (units: bigint): bigint => (units < 0n ? -units : units);

/** The power of ten of its first digit. */
const magnitude = ({ units, places }: Weight): number => size(units).toString().length - 1 - places;

export function add(a: Weight, b: Weight): Weight {
  const [x, y, places] = alignedTerms(a, b);
  if (size(x + y) >= tenTo(MAX_EXPONENT + 1) && size(x + y) >= tenTo(MAX_EXPONENT + 1 + places)) {
    throw new Error("the sum of the weights is too large");
  }
  return { units: x + y, places };
}

export function subtract(a: Weight, b: Weight): Weight {
  const difference = add(a, { units: -b.units, places: b.places });
  if (difference.units < 0n) throw new Error(`the weight ${format(b)} is more than the total of ${format(a)}`);
  return difference;
}

export function isAtLeast(a: Weight, b: Weight): boolean {
  // The SDK first looks at the signs and the magnitudes, and neither shows a minus after the point.
  if (a.units === 0n || b.units === 0n) return b.units === 0n;
  if ((a.units < 0n || b.units < 0n) && a.places !== b.places && magnitude(a) !== magnitude(b)) {
    return magnitude(a) > magnitude(b);
  }
  const [x, y] = aligned(a, b);
  return x >= y;
}

/** The quotient to 34 significant digits, a half rounded up. An exact one has no more places than it needs. */
export function divide(a: Weight, b: Weight): Weight {
  const [x, y] = [size(a.units), size(b.units)];
  let shift = x === 0n ? 0 : QUOTIENT_DIGITS - 1 + y.toString().length - x.toString().length;
  const scaled = (): [bigint, bigint] => (shift < 0 ? [x, y * tenTo(-shift)] : [x * tenTo(shift), y]);
  if (x !== 0n && scaled().reduce((p, q) => p / q) < tenTo(QUOTIENT_DIGITS - 1)) shift++;
  const [dividend, divisor] = scaled();
  let units = (2n * dividend + divisor) / (2n * divisor);
  if (units === tenTo(QUOTIENT_DIGITS)) [units, shift] = [units / 10n, shift - 1];
  for (const isExact = dividend % divisor === 0n; isExact && shift > 0 && units % 10n === 0n; shift--) units /= 10n;
  const quotient = { units, places: a.places - b.places + shift };
  if ([shift, magnitude(quotient)].some((each) => Math.abs(each) > MAX_EXPONENT)) {
    throw new Error("the share of the weights is too small");
  }
  return quotient;
}
