/** Upokt that an account has staked, or is to be paid. */
export interface Holding {
  readonly address: string;
  readonly amount: bigint;
}

export const byAddress = (a: { readonly address: string }, b: { readonly address: string }): number =>
  a.address < b.address ? -1 : Number(a.address > b.address);

export const totalOf = (holdings: readonly { readonly amount: bigint }[]): bigint =>
  holdings.reduce((total, { amount }) => total + amount, 0n);

export function addTo<K>(totals: Map<K, bigint>, key: K, amount: bigint): void {
  totals.set(key, (totals.get(key) ?? 0n) + amount);
}

/**
 * Shares out `amount` in proportion to stakes above zero, by the largest remainder method: each part is rounded down,
 * and the upokt left over go to those who lost most by it, the lower address first. The result is in the stakes' order.
 */
export function apportion<S extends Holding>(amount: bigint, stakes: readonly S[]): (Holding & { stake: S })[] {
  const total = totalOf(stakes);
  const parts = stakes.map((stake) => ({ address: stake.address, amount: (amount * stake.amount) / total, stake }));
  const losses = parts.map((part) => ({ part, lost: (amount * part.stake.amount) % total }));
  losses.sort((a, b) => (a.lost === b.lost ? byAddress(a.part, b.part) : a.lost > b.lost ? -1 : 1));
  for (const { part } of losses.slice(0, Number(amount - totalOf(parts)))) part.amount += 1n;
  return parts;
}
