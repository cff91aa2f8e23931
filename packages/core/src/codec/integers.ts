import type { Kind } from "./plan.js";

/** The value, if it is a whole number that fits the 32-bit kind. */
export function checked32(kind: Kind, value: unknown): number {
  const number = value as number;
  const fits =
    typeof value === "number" && value === (kind === "uint32" || kind === "fixed32" ? number >>> 0 : number | 0);
  if (!fits) throw new Error(`${value} is not a valid ${kind}`);
  return number;
}

/** The value, if it is a whole number that fits the 64-bit kind. */
export function checked64(kind: Kind, value: unknown): bigint {
  const big = typeof value === "bigint" ? value : BigInt(value as number);
  const wrapped = kind === "uint64" || kind === "fixed64" ? BigInt.asUintN(64, big) : BigInt.asIntN(64, big);
  if (wrapped !== big) throw new Error(`${value} is not a valid ${kind}`);
  return big;
}
