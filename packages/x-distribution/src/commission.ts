import { type Coin, type Context, formatCoins } from "@satchel-chain/core";
import { operatorAccount } from "@satchel-chain/x-staking/rules";
import * as decCoins from "./dec-coins.js";
import { noCommission } from "./errors.js";
import { commissionOf, payOut, reduceOutstanding } from "./ledger.js";
import type { DistributionPorts } from "./ports.js";
import { commissions } from "./state.js";

/** Pays the whole coins of a validator's commission. Its fractions stay for next time. */
export function payCommission(ctx: Context, operator: string, ports: DistributionPorts): Coin[] {
  const { whole, dust } = decCoins.split(commissionOf(ctx, operator));
  commissions.set(ctx, operator, { commission: dust });
  reduceOutstanding(ctx, operator, decCoins.fromCoins(whole));
  payOut(ctx, operatorAccount(ctx.chain.addresses, operator), whole, ports);
  return whole;
}

export function withdrawCommission(ctx: Context, operator: string, ports: DistributionPorts): Coin[] {
  if (commissionOf(ctx, operator).length === 0) throw noCommission(operator);
  const paid = payCommission(ctx, operator, ports);
  ctx.emitEvent("withdraw_commission", { amount: formatCoins(paid) });
  return paid;
}
