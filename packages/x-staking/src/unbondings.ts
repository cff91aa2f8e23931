import {
  type Context,
  type Dec,
  formatCoins,
  fromTimestamp,
  isFatal,
  make,
  messageOf,
  toTimestamp,
} from "@satchel-chain/core";
import { sum } from "./amounts.js";
import { unbond } from "./delegations.js";
import { type UnbondingDelegationEntry, UnbondingDelegationEntrySchema } from "./gen/index.js";
import { unbondingEnd } from "./params.js";
import { moveStake, NOT_BONDED_POOL, poolOf, stakeCoins } from "./pools.js";
import type { StakingPorts } from "./ports.js";
import { enqueue, isComplete, nextUnbondingId, takeDue } from "./queue.js";
import { type Pair, unbondingQueue, unbondings } from "./state.js";
import { requireValidator } from "./validators.js";

export const unbondingEntries = (ctx: Context, pair: Pair): readonly UnbondingDelegationEntry[] =>
  unbondings.get(ctx, pair)?.entries ?? [];

export function setUnbondingEntries(ctx: Context, pair: Pair, entries: UnbondingDelegationEntry[]): void {
  if (entries.length === 0) unbondings.delete(ctx, pair);
  else unbondings.set(ctx, pair, { delegatorAddress: pair[0], validatorAddress: pair[1], entries });
}

/** The entry as if it had begun with `change` more. */
export function resized(entry: UnbondingDelegationEntry, change: bigint): UnbondingDelegationEntry {
  return {
    ...entry,
    balance: String(BigInt(entry.balance) + change),
    initialBalance: String(BigInt(entry.initialBalance) + change),
  };
}

/** Redeems shares, and locks their tokens for the unbonding time. */
export function beginUnbonding(
  ctx: Context,
  pair: Pair,
  shares: Dec,
  ports: StakingPorts,
): { amount: bigint; end: bigint } {
  const pool = poolOf(requireValidator(ctx, pair[1]));
  const amount = unbond(ctx, pair, shares, ports);
  moveStake(ctx, pool, NOT_BONDED_POOL, amount, ports);

  const end = unbondingEnd(ctx);
  // Unbondings of one block share an entry, but each uses up an id and a place in the queue.
  const fresh = make(UnbondingDelegationEntrySchema, {
    creationHeight: ctx.height,
    completionTime: toTimestamp(end),
    unbondingId: nextUnbondingId(ctx),
  });
  const entries = [...unbondingEntries(ctx, pair)];
  const shared = entries.find(
    (entry) => entry.creationHeight === ctx.height && fromTimestamp(entry.completionTime) === end,
  );
  entries[shared ? entries.indexOf(shared) : entries.length] = resized(shared ?? fresh, amount);
  setUnbondingEntries(ctx, pair, entries);
  enqueue(ctx, unbondingQueue, end, { delegatorAddress: pair[0], validatorAddress: pair[1] });
  return { amount, end };
}

function payBack(ctx: Context, [delegator, validator]: Pair, { bank }: StakingPorts): void {
  const entries = unbondingEntries(ctx, [delegator, validator]);
  if (entries.length === 0) return;
  const payments = entries.filter((entry) => isComplete(entry, ctx.time)).map(({ balance }) => BigInt(balance));
  for (const amount of payments) {
    if (amount > 0n) bank.undelegate(ctx, NOT_BONDED_POOL, delegator, stakeCoins(ctx, amount));
  }
  setUnbondingEntries(
    ctx,
    [delegator, validator],
    entries.filter((entry) => !isComplete(entry, ctx.time)),
  );
  ctx.emitEvent("complete_unbonding", { amount: formatCoins(stakeCoins(ctx, sum(payments))), validator, delegator });
}

/** Pays back the unbondings whose time has come. One that cannot be paid stays on record, and the chain goes on. */
export function completeUnbondings(ctx: Context, ports: StakingPorts): void {
  for (const { delegatorAddress, validatorAddress } of takeDue(ctx, unbondingQueue)) {
    try {
      ctx.attempt((trial) => payBack(trial, [delegatorAddress, validatorAddress], ports));
    } catch (error) {
      if (isFatal(error)) throw error;
      ctx.logger.error({ delegator: delegatorAddress, cause: messageOf(error) }, "cannot complete an unbonding");
    }
  }
}
