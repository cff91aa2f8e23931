import { exactly } from "./portions.js";

/** What is minted on top of a settled amount, and taken from the application's stake too. Rounded up. */
export function inflationOn(amount: bigint, rate: number): bigint {
  const { numerator, denominator } = exactly(rate);
  return (amount * numerator + denominator - 1n) / denominator;
}

/** How much of its stake an application loses when `amount` is settled. */
export const stakeCostOf = (amount: bigint, inflationRate: number): bigint =>
  amount + inflationOn(amount, inflationRate);

/** The largest amount that `stake` pays for, with the inflation on it. */
export function amountCoveredBy(stake: bigint, inflationRate: number): bigint {
  const { numerator, denominator } = exactly(inflationRate);
  return (stake * denominator) / (denominator + numerator);
}
