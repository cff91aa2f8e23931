import { amountIn, type Coins, coinsProblem, fromDuration, sdkErrors } from "@satchel-chain/core";
import { type Allowance, isPeriodic } from "./allowance.js";
import { invalidDuration, noMessages } from "./errors.js";
import type { BasicAllowance, PeriodicAllowance } from "./gen/index.js";

function requireValid(field: string, coins: Coins): void {
  const problem = coinsProblem(coins);
  if (problem) throw sdkErrors.invalidCoins(`${field}: ${problem}`);
}

function validateBasic({ spendLimit, expiration }: BasicAllowance): void {
  requireValid("spend_limit", spendLimit);
  if (expiration && expiration.seconds < 0n) throw invalidDuration("the expiration is before 1970");
}

function validatePeriodic({ basic, period, periodSpendLimit, periodCanSpend }: PeriodicAllowance): void {
  if (basic) validateBasic(basic);
  if (periodSpendLimit.length === 0) throw sdkErrors.invalidCoins("period_spend_limit is empty");
  requireValid("period_spend_limit", periodSpendLimit);
  requireValid("period_can_spend", periodCanSpend);
  if (fromDuration(period) < 0n) throw invalidDuration("the period is negative");
}

/** Throws if no chain could hold the allowance. */
export function validateStoredAllowance({ limits, filters }: Allowance): void {
  if (filters.some((allowed) => allowed.length === 0)) throw noMessages();
  if (isPeriodic(limits)) validatePeriodic(limits);
  else validateBasic(limits);
}

/** Throws if the allowance may not be granted. The last check holds only at first: use can take a denomination out of the total. */
export function validateAllowance(allowance: Allowance): void {
  validateStoredAllowance(allowance);
  const { limits } = allowance;
  if (!isPeriodic(limits)) return;
  const total = limits.basic?.spendLimit ?? [];
  if (total.length > 0 && limits.periodSpendLimit.some(({ denom }) => amountIn(total, denom) === 0n)) {
    throw sdkErrors.invalidCoins("period_spend_limit has a denomination that spend_limit lacks");
  }
}
