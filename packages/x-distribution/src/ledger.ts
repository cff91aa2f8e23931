import type { Coins, Context, DecCoin } from "@satchel-chain/core";
import * as decCoins from "./dec-coins.js";
import type { DistributionPorts } from "./ports.js";
import { commissions, feePool, outstanding, withdrawAddresses } from "./state.js";

/** The module account that holds all rewards and the community pool. */
export const ACCOUNT = "distribution";

export const communityPool = (ctx: Context): DecCoin[] => feePool.get(ctx)?.communityPool ?? [];
export const outstandingOf = (ctx: Context, operator: string): DecCoin[] =>
  outstanding.get(ctx, operator)?.rewards ?? [];
export const commissionOf = (ctx: Context, operator: string): DecCoin[] =>
  commissions.get(ctx, operator)?.commission ?? [];

export const withdrawAddressOf = (ctx: Context, account: string): string =>
  withdrawAddresses.get(ctx, account) ?? ctx.chain.addresses.account.normalize(account);

export function addToCommunityPool(ctx: Context, amount: decCoins.DecCoins): void {
  if (amount.length > 0) feePool.set(ctx, { communityPool: decCoins.add(communityPool(ctx), amount) });
}

export function reduceOutstanding(ctx: Context, operator: string, amount: decCoins.DecCoins): void {
  if (amount.length > 0)
    outstanding.set(ctx, operator, { rewards: decCoins.sub(outstandingOf(ctx, operator), amount) });
}

export function payOut(ctx: Context, earner: string, coins: Coins, { bank }: DistributionPorts): void {
  if (coins.length > 0) bank.sendFromModule(ctx, ACCOUNT, withdrawAddressOf(ctx, earner), coins);
}

export function fundCommunityPool(ctx: Context, from: string, coins: Coins, { bank }: DistributionPorts): void {
  bank.sendToModule(ctx, from, ACCOUNT, coins);
  addToCommunityPool(ctx, decCoins.fromCoins(coins));
}
