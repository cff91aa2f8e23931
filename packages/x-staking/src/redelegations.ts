import {
  type Context,
  type Dec,
  dec,
  formatCoins,
  fromTimestamp,
  make,
  toTimestamp,
  ZERO_TIME,
} from "@satchel-chain/core";
import { sum } from "./amounts.js";
import { bond, unbond } from "./delegations.js";
import * as errors from "./errors.js";
import { BondStatus, RedelegationEntrySchema } from "./gen/index.js";
import { stakingParams, unbondingEnd } from "./params.js";
import { poolOf, stakeCoins } from "./pools.js";
import type { StakingPorts } from "./ports.js";
import { enqueue, isComplete, nextUnbondingId, takeDue } from "./queue.js";
import { type Route, redelegationQueue, redelegations, redelegationsByDestination, validators } from "./state.js";
import { requireValidator } from "./validators.js";

/** Moves stake at once, and gives the time until which it still answers for the source's faults. */
export function redelegate(ctx: Context, route: Route, shares: Dec, ports: StakingPorts): bigint {
  const [delegator, source, destination] = route;
  if (source === destination) throw errors.selfRedelegation();
  const validator = validators.get(ctx, destination);
  if (!validator) throw errors.noDestination(destination);
  if (redelegationsByDestination.first(ctx, { prefix: [delegator, source] })) throw errors.chainedRedelegation();
  const entries = redelegations.get(ctx, route)?.entries ?? [];
  if (entries.length >= stakingParams.get(ctx).maxEntries) throw errors.tooManyRedelegations();

  const from = poolOf(requireValidator(ctx, source));
  const amount = unbond(ctx, [delegator, source], shares, ports);
  if (amount === 0n) throw errors.redelegationTooSmall();
  const issued = bond(ctx, { delegator, validator, amount, from }, ports);

  // As in pocketd, this refuses to move the last shares of an unbonded validator, which has just been removed.
  const { status, unbondingHeight, unbondingTime } = requireValidator(ctx, source);
  if (status === BondStatus.UNBONDED) return ZERO_TIME;
  const isBonded = status === BondStatus.BONDED;
  const end = isBonded ? unbondingEnd(ctx) : fromTimestamp(unbondingTime);
  const entry = make(RedelegationEntrySchema, {
    creationHeight: isBonded ? ctx.height : unbondingHeight,
    completionTime: toTimestamp(end),
    initialBalance: String(amount),
    sharesDst: dec.toField(issued),
    unbondingId: nextUnbondingId(ctx),
  });
  const parties = { delegatorAddress: delegator, validatorSrcAddress: source, validatorDstAddress: destination };
  redelegations.set(ctx, route, { ...parties, entries: [...entries, entry] });
  enqueue(ctx, redelegationQueue, end, parties);
  return end;
}

export function completeRedelegations(ctx: Context): void {
  for (const { delegatorAddress, validatorSrcAddress, validatorDstAddress } of takeDue(ctx, redelegationQueue)) {
    const route: Route = [delegatorAddress, validatorSrcAddress, validatorDstAddress];
    const redelegation = redelegations.get(ctx, route);
    if (!redelegation) continue;
    const complete = redelegation.entries.filter((entry) => isComplete(entry, ctx.time));
    const entries = redelegation.entries.filter((entry) => !complete.includes(entry));
    if (entries.length === 0) redelegations.delete(ctx, route);
    else redelegations.set(ctx, route, { ...redelegation, entries });
    ctx.emitEvent("complete_redelegation", {
      amount: formatCoins(stakeCoins(ctx, sum(complete.map(({ initialBalance }) => initialBalance)))),
      delegator: delegatorAddress,
      source_validator: validatorSrcAddress,
      destination_validator: validatorDstAddress,
    });
  }
}
