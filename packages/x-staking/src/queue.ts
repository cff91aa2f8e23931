import type { Timestamp } from "@bufbuild/protobuf/wkt";
import { type Context, fromTimestamp, type Init, type StateMap } from "@satchel-chain/core";
import { type QueueKey, queuePositions, unbondingIds } from "./state.js";

/** What unbondings and redelegations have in common. */
export interface WaitingEntry {
  readonly creationHeight: bigint;
  readonly completionTime?: Timestamp | undefined;
  readonly unbondingOnHoldRefCount: bigint;
}

export const isComplete = (entry: WaitingEntry, time: bigint): boolean =>
  fromTimestamp(entry.completionTime) <= time && entry.unbondingOnHoldRefCount <= 0n;

/** They start at 1, and are shared by validators, unbondings and redelegations. */
export const nextUnbondingId = (ctx: Context): bigint => unbondingIds.next(ctx) + 1n;

export function enqueue<V>(ctx: Context, queue: StateMap<QueueKey, V>, time: bigint, item: Init<V>): void {
  queue.set(ctx, [time, queuePositions.next(ctx)], item);
}

/** Takes out all that is due, by time and then in the order of arrival. */
export function takeDue<V>(ctx: Context, queue: StateMap<QueueKey, V>): V[] {
  const due = [...queue.entries(ctx, { to: [ctx.time] })];
  for (const [key] of due) queue.delete(ctx, key);
  return due.map(([, item]) => item);
}
