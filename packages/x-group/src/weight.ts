import { invalidDecimal } from "./errors.js";

/** An exact decimal that keeps its places, as the SDK's module does: 1.50 plus 1 is 2.50. */
export interface Weight {
  readonly units: bigint;
  readonly places: number;
}

export const ZERO: Weight = { units: 0n, places: 0 };
export const ONE: Weight = { units: 1n, places: 0 };

/** The most digits on either side of the point. */
const MAX_DIGITS = 100;
/** A sum of weights may be longer than any of them. */
const MAX_SUM_DIGITS = 2 * MAX_DIGITS;
const QUOTIENT_DIGITS = 34;
const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,6}))?$/i;

const tenTo = (power: number): bigint => 10n ** BigInt(power);

function read(text: string, maxDigits: number): Weight {
  const [, sign, whole = "", fraction = "", exponent = "0"] = DECIMAL.exec(text) ?? [];
  if (whole + fraction === "") throw invalidDecimal(JSON.stringify(text.slice(0, 40)));
  const places = fraction.length - Number(exponent);
  if (places > maxDigits || whole.length + Number(exponent) > maxDigits) {
    throw invalidDecimal(`at most ${maxDigits} digits may stand on either side of the point`);
  }
  const units = BigInt(whole + fraction);
  if (sign === "-" && units > 0n) throw invalidDecimal(`${text} is negative`);
  return places < 0 ? { units: units * tenTo(-places), places: 0 } : { units, places };
}

/** Reads a member's weight or a threshold, such as `2`, `0.5` or `1e3`. Zero passes. */
export const parse = (text: string): Weight => read(text, MAX_DIGITS);

/** Reads a group's total weight or a count of votes. */
export const parseSum = (text: string): Weight => read(text, MAX_SUM_DIGITS);

export function parsePositive(text: string): Weight {
  const value = parse(text);
  if (value.units === 0n) throw invalidDecimal(`${text} is not above zero`);
  return value;
}

export function format({ units, places }: Weight): string {
  const digits = units.toString().padStart(places + 1, "0");
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

function aligned(a: Weight, b: Weight): [a: bigint, b: bigint, places: number] {
  const places = Math.max(a.places, b.places);
  return [a.units * tenTo(places - a.places), b.units * tenTo(places - b.places), places];
}

export function add(a: Weight, b: Weight): Weight {
  const [x, y, places] = aligned(a, b);
  return { units: x + y, places };
}

export function subtract(a: Weight, b: Weight): Weight {
  const [x, y, places] = aligned(a, b);
  if (y > x) throw new Error(`the weight ${format(b)} is more than the total of ${format(a)}`);
  return { units: x - y, places };
}

export function isAtLeast(a: Weight, b: Weight): boolean {
  const [x, y] = aligned(a, b);
  return x >= y;
}

/** The quotient to 34 significant digits, a half rounded up. */
export function divide(a: Weight, b: Weight): Weight {
  const [x, y] = aligned(a, b);
  if (x === 0n) return ZERO;
  let places = Math.max(0, QUOTIENT_DIGITS - 1 + y.toString().length - x.toString().length);
  if ((x * tenTo(places)) / y < tenTo(QUOTIENT_DIGITS - 1)) places++;
  return { units: (2n * x * tenTo(places) + y) / (2n * y), places };
}
