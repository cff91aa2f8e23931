const FRACTION_BITS = 56n;
/** The float64 nearest to 0.1, times 2^56. */
const NEW_WEIGHT = 0x19_9999_9999_999an;
const OLD_WEIGHT = (1n << FRACTION_BITS) - NEW_WEIGHT;
const MAX_UINT64 = (1n << 64n) - 1n;

/** Keeps 64 significant bits, with ties to even. */
function round(value: bigint): bigint {
  const dropped = BigInt(value.toString(2).length - 64);
  if (dropped <= 0n) return value;
  const isOdd = (value >> dropped) & 1n;
  return ((value + (1n << (dropped - 1n)) - 1n + isOdd) >> dropped) << dropped;
}

/**
 * A tenth of the new count plus nine tenths of the old average, rounded down. pocketd works in binary floats of
 * 64 significant bits, and its rounding shows: where the exact result is whole, this one may be 1 less.
 */
export function nextRelaysEma(previousEma: bigint, numRelays: bigint): bigint {
  const ema = round(round(NEW_WEIGHT * numRelays) + round(OLD_WEIGHT * previousEma)) >> FRACTION_BITS;
  return ema < MAX_UINT64 ? ema : MAX_UINT64;
}
