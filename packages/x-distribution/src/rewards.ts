import { type Coin, type Context, coin, type Dec, type DecCoin, dec, formatCoins, panic } from "@satchel-chain/core";
import { tokensFromShares, tokensFromSharesTruncated } from "@satchel-chain/x-staking/rules";
import type { Delegation, Validator } from "@satchel-chain/x-staking/types";
import * as decCoins from "./dec-coins.js";
import { noStartingInfo } from "./errors.js";
import type { DelegatorStartingInfo } from "./gen/index.js";
import { addToCommunityPool, outstandingOf, payOut, reduceOutstanding } from "./ledger.js";
import { closePeriod, countReference, earnedPerToken, openPeriod } from "./periods.js";
import type { DistributionPorts } from "./ports.js";
import { slashes, startingInfos } from "./state.js";

/** How far, in the 18th place, a stake worked out from its slashes may be above the true one. */
const ROUNDING_MARGIN = 3n;

export interface Position {
  readonly validator: Validator;
  readonly delegation: Delegation;
}

export function positionOf(
  ctx: Context,
  delegator: string,
  operator: string,
  { staking }: DistributionPorts,
): Position {
  return {
    validator: staking.requireValidator(ctx, operator),
    delegation: staking.requireDelegation(ctx, delegator, operator),
  };
}

/** The delegation earns from the end of the last closed period. */
export function startDelegation(ctx: Context, { validator, delegation }: Position): void {
  const operator = validator.operatorAddress;
  const previousPeriod = openPeriod(ctx, operator).period - 1n;
  countReference(ctx, operator, previousPeriod, 1);
  const stake = dec.toField(tokensFromSharesTruncated(validator, dec.fromField(delegation.shares)));
  startingInfos.set(ctx, [operator, delegation.delegatorAddress], { previousPeriod, stake, height: ctx.height });
}

function startOf(ctx: Context, { validatorAddress, delegatorAddress }: Delegation): DelegatorStartingInfo {
  const start = startingInfos.get(ctx, [validatorAddress, delegatorAddress]);
  if (!start) throw noStartingInfo(`${delegatorAddress} with ${validatorAddress}`);
  return start;
}

/** Closes the validator's period, and adds up what the delegation has earned, with a smaller stake after each slash. */
function accrue(ctx: Context, { validator, delegation }: Position, start: DelegatorStartingInfo): DecCoin[] {
  const operator = validator.operatorAddress;
  const last = closePeriod(ctx, validator);
  if (start.height === ctx.height) return [];

  let earned: DecCoin[] = [];
  let from = start.previousPeriod;
  let stake = dec.fromField(start.stake);
  const earnUntil = (period: bigint, held: Dec): void => {
    const perToken = decCoins.sub(earnedPerToken(ctx, operator, period), earnedPerToken(ctx, operator, from));
    earned = decCoins.add(earned, decCoins.scale(perToken, dec.mulTruncate, held));
    from = period;
  };
  for (const slash of slashes.values(ctx, { from: [operator, start.height], to: [operator, ctx.height] })) {
    if (slash.validatorPeriod <= from) continue;
    earnUntil(slash.validatorPeriod, stake);
    stake = dec.mulTruncate(stake, dec.sub(dec.ONE, dec.fromField(slash.fraction)));
  }
  const current = tokensFromShares(validator, dec.fromField(delegation.shares));
  if (stake > current + ROUNDING_MARGIN)
    throw panic(`the recorded stake of ${delegation.delegatorAddress} is above its true one`);
  earnUntil(last, stake < current ? stake : current);
  return earned;
}

/** What the delegation has earned so far. Changes nothing. */
export const pendingRewards = (ctx: Context, position: Position): DecCoin[] =>
  accrue(ctx.scratch(), position, startOf(ctx, position.delegation));

/** Pays what the delegation has earned, and ends its record: `startDelegation` must follow if it goes on. */
export function settleDelegation(ctx: Context, position: Position, ports: DistributionPorts): Coin[] {
  const { delegatorAddress: delegator } = position.delegation;
  const operator = position.validator.operatorAddress;
  const start = startOf(ctx, position.delegation);
  // Rounding can leave the validator's total a hair short of the last delegator's claim.
  const rewards = decCoins.min(accrue(ctx, position, start), outstandingOf(ctx, operator));
  const { whole, dust } = decCoins.split(rewards);
  payOut(ctx, delegator, whole, ports);
  reduceOutstanding(ctx, operator, rewards);
  addToCommunityPool(ctx, dust);
  countReference(ctx, operator, start.previousPeriod, -1);
  startingInfos.delete(ctx, [operator, delegator]);

  const paid = whole.length > 0 ? whole : [coin(0n, ports.settings.emptyRewardDenom)];
  ctx.emitEvent("withdraw_rewards", { amount: formatCoins(paid), validator: operator, delegator });
  return paid;
}

export function withdrawRewards(ctx: Context, delegator: string, operator: string, ports: DistributionPorts): Coin[] {
  const position = positionOf(ctx, delegator, operator, ports);
  const paid = settleDelegation(ctx, position, ports);
  startDelegation(ctx, position);
  return paid;
}
