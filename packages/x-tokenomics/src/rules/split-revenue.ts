import { byAddress, type Holding } from "./apportion.js";

export interface RevenueShare {
  readonly address: string;
  readonly revSharePercentage: bigint;
}

/** The percentages' total, which wraps at 64 bits as pocketd's does. */
export const totalPercentage = (shares: readonly RevenueShare[]): bigint => BigInt.asUintN(64, sumOf(shares));

const sumOf = (shares: readonly RevenueShare[]): bigint =>
  shares.reduce((total, share) => total + share.revSharePercentage, 0n);

/** Why revenue cannot be split this way, if it cannot. The text is a field of an event, so it is the protocol's. */
export function revenueShareProblem(shares: readonly RevenueShare[]): string | undefined {
  const seen = new Set<string>();
  for (const { address } of shares) {
    if (seen.has(address)) return `duplicate revshare recipient address: ${JSON.stringify(address)}`;
    seen.add(address);
  }
  return sumOf(shares) === 100n ? undefined : `revshare percentage sum ${totalPercentage(shares)} != required 100`;
}

/** Each share is rounded down, and the first shareholder gets what is left. Sorted by address, without zeros. */
export function splitRevenue(amount: bigint, shares: readonly RevenueShare[]): Holding[] {
  const parts = shares.map(({ address, revSharePercentage }) => ({
    address,
    amount: (amount * revSharePercentage) / 100n,
  }));
  const [first] = parts;
  if (first) first.amount += parts.reduce((left, part) => left - part.amount, amount);
  return parts.filter((part) => part.amount > 0n).sort(byAddress);
}
