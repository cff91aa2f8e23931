import {
  amountIn,
  amountOf,
  type Coin,
  type Coins,
  type Context,
  coin,
  coinsProblem,
  formatCoin,
  panic,
  sdkErrors,
} from "@satchel-chain/core";
import { balances, holders, supplies } from "./state.js";

const AMOUNT_LIMIT = 1n << 256n;

export const balanceOf = (ctx: Context, address: string, denom: string): bigint =>
  balances.get(ctx, [address, denom]) ?? 0n;

export const balancesOf = (ctx: Context, address: string): Coin[] =>
  Array.from(balances.entries(ctx, { prefix: [address] }), ([[, denom], amount]) => coin(amount, denom));

export const supplyOf = (ctx: Context, denom: string): bigint => supplies.get(ctx, denom) ?? 0n;

export function requireValid(coins: Coins): void {
  const problem = coinsProblem(coins);
  if (problem) throw sdkErrors.invalidCoins(problem);
}

export function credit(ctx: Context, address: string, coins: Coins): void {
  for (const each of coins) {
    const held = balanceOf(ctx, address, each.denom);
    const total = held + amountOf(each);
    if (total >= AMOUNT_LIMIT) throw panic("integer overflow");
    balances.set(ctx, [address, each.denom], total);
    if (held === 0n) holders.add(ctx, [each.denom, address]);
  }
}

/** Takes all of the coins or, if they would reach into what is locked, none. */
export function debit(ctx: Context, address: string, coins: Coins, locked: Coins): void {
  const remainders = coins.map((each) => {
    const held = balanceOf(ctx, address, each.denom);
    const free = locked.length === 0 ? held : held - amountIn(locked, each.denom);
    const amount = amountOf(each);
    if (free >= amount) return { denom: each.denom, rest: held - amount };
    const spendable = `${free > 0n ? free : 0n}${each.denom}`;
    throw sdkErrors.insufficientFunds(`spendable balance ${spendable} is smaller than ${formatCoin(each)}`);
  });
  for (const { denom, rest } of remainders) {
    if (rest > 0n) balances.set(ctx, [address, denom], rest);
    else {
      balances.delete(ctx, [address, denom]);
      holders.delete(ctx, [denom, address]);
    }
  }
}

export function changeSupply(ctx: Context, coins: Coins, sign: 1n | -1n): void {
  for (const each of coins) {
    const total = supplyOf(ctx, each.denom) + sign * amountOf(each);
    if (total >= AMOUNT_LIMIT) throw panic("integer overflow");
    if (total === 0n) supplies.delete(ctx, each.denom);
    else supplies.set(ctx, each.denom, total);
  }
}
