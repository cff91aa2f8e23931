import { type Context, type Dec, type DecCoin, dec, panic } from "@satchel-chain/core";
import type { Validator } from "@satchel-chain/x-staking/types";
import * as decCoins from "./dec-coins.js";
import type { ValidatorCurrentRewards, ValidatorHistoricalRewards } from "./gen/index.js";
import { addToCommunityPool, reduceOutstanding } from "./ledger.js";
import { closedPeriods, commissions, openPeriods, outstanding, slashes } from "./state.js";

// A period lasts while a validator's stake stays the same. Each closed one records what one token has earned since the
// validator began, so a delegation's reward is a difference of two records, and paying fees never visits a delegator.
// A record is kept while something refers to it: the open period, a delegation that starts there, or a slash.

export function openPeriod(ctx: Context, operator: string): ValidatorCurrentRewards {
  const open = openPeriods.get(ctx, operator);
  if (!open) throw panic(`${operator} has no record of rewards`);
  return open;
}

function closedPeriod(ctx: Context, operator: string, period: bigint): ValidatorHistoricalRewards {
  const closed = closedPeriods.get(ctx, [operator, period]);
  if (!closed) throw panic(`${operator} has no record of period ${period}`);
  return closed;
}

export const earnedPerToken = (ctx: Context, operator: string, period: bigint): DecCoin[] =>
  closedPeriod(ctx, operator, period).cumulativeRewardRatio;

export function countReference(ctx: Context, operator: string, period: bigint, change: 1 | -1): void {
  const closed = closedPeriod(ctx, operator, period);
  const referenceCount = closed.referenceCount + change;
  if (referenceCount === 0) closedPeriods.delete(ctx, [operator, period]);
  else closedPeriods.set(ctx, [operator, period], { ...closed, referenceCount });
}

export function startValidator(ctx: Context, { operatorAddress: operator }: Validator): void {
  closedPeriods.set(ctx, [operator, 0n], { referenceCount: 1 });
  openPeriods.set(ctx, operator, { period: 1n });
  commissions.set(ctx, operator, {});
  outstanding.set(ctx, operator, {});
}

/** Ends the open period, and gives its number. */
export function closePeriod(ctx: Context, validator: Validator): bigint {
  const operator = validator.operatorAddress;
  const { period, rewards } = openPeriod(ctx, operator);
  const tokens = dec.fromInt(BigInt(validator.tokens));
  if (tokens === 0n) {
    addToCommunityPool(ctx, rewards);
    reduceOutstanding(ctx, operator, rewards);
  }
  const earned = tokens === 0n ? [] : decCoins.scale(rewards, dec.quoTruncate, tokens);
  const cumulativeRewardRatio = decCoins.add(earnedPerToken(ctx, operator, period - 1n), earned);
  countReference(ctx, operator, period - 1n, -1);
  closedPeriods.set(ctx, [operator, period], { cumulativeRewardRatio, referenceCount: 1 });
  openPeriods.set(ctx, operator, { period: period + 1n });
  return period;
}

export function recordSlash(ctx: Context, validator: Validator, fraction: Dec): void {
  const period = closePeriod(ctx, validator);
  countReference(ctx, validator.operatorAddress, period, 1);
  slashes.set(ctx, [validator.operatorAddress, ctx.height, period], {
    validatorPeriod: period,
    fraction: dec.toField(fraction),
  });
}
