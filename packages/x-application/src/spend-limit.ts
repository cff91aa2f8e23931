import { amountOf, type Coin, formatCoin } from "@satchel-chain/core";
import { UPOKT } from "@satchel-chain/x-shared/rules";
import { invalidPerSessionSpendLimit } from "./errors.js";

/** One POKT. */
export const MIN_PER_SESSION_SPEND_LIMIT = 1_000_000n;

/** No limit is valid, and so is zero in any denomination, which lifts the limit. */
export function validateSpendLimit(limit: Coin | undefined): void {
  if (!limit || amountOf(limit) === 0n) return;
  if (limit.denom !== UPOKT || amountOf(limit) < MIN_PER_SESSION_SPEND_LIMIT) {
    throw invalidPerSessionSpendLimit(
      `${formatCoin(limit)} is neither 0 nor at least ${MIN_PER_SESSION_SPEND_LIMIT}${UPOKT}`,
    );
  }
}

/** The limit after staking: a message without one keeps the present one. */
export function nextSpendLimit(current: Coin | undefined, requested: Coin | undefined): Coin | undefined {
  if (!requested) return current;
  return amountOf(requested) === 0n ? undefined : requested;
}
