import { addCoins, amountOf, type Coin, type Coins, coinsOf, dec } from "@satchel-chain/core";
import type { Period } from "./gen/index.js";

// Times are whole seconds since 1970, as the accounts hold them.

export const totalAmount = (periods: readonly Period[]): Coin[] =>
  addCoins(
    [],
    periods.flatMap(({ amount }) => amount),
  );
export const totalLength = (periods: readonly Period[]): bigint =>
  periods.reduce((sum, { length }) => sum + length, 0n);

/** How much has vested at an even pace. The share is rounded to 18 places first, and then each amount to a whole. */
export function vestedContinuously(original: Coins, start: bigint, end: bigint, now: bigint): Coins {
  if (now <= start) return [];
  if (now >= end) return original;
  const share = dec.quo(dec.fromInt(now - start), dec.fromInt(end - start));
  return original.flatMap((each) => coinsOf(dec.round(dec.mulInt(share, amountOf(each))), each.denom));
}

/** How much has vested in steps, each at the end of its period. */
export function vestedPeriodically(periods: readonly Period[], start: bigint, now: bigint): Coins {
  if (now <= start) return [];
  let end = start;
  const running = periods.findIndex(({ length }) => {
    end += length;
    return now < end;
  });
  return totalAmount(running < 0 ? periods : periods.slice(0, running));
}
