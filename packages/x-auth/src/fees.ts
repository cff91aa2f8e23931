import { amountIn, amountOf, type Coin, type Coins, coinsOf, type DecCoin, dec } from "@satchel-chain/core";

const MAX_PRIORITY = (1n << 63n) - 1n;

/** The fees that a node with these gas prices asks for. Any one of them is enough. */
export function minimumFee(gasPrices: readonly DecCoin[], gasLimit: bigint): Coin[] {
  return gasPrices.flatMap(({ amount, denom }) =>
    coinsOf(dec.ceil(dec.mulInt(dec.fromField(amount), gasLimit)), denom),
  );
}

export function meetsMinimumFee(fee: Coins, minimum: Coins): boolean {
  return minimum.length === 0 || minimum.some((each) => amountIn(fee, each.denom) >= amountOf(each));
}

/** A transaction's rank in the mempool: the lowest whole price that it offers for a unit of gas. */
export function feePriority(fee: Coins, gasLimit: bigint): bigint {
  let priority = 0n;
  if (gasLimit === 0n) return priority;
  for (const each of fee) {
    const price = amountOf(each) / gasLimit;
    if (priority === 0n || price < priority) priority = price > MAX_PRIORITY ? MAX_PRIORITY : price;
  }
  return priority;
}
