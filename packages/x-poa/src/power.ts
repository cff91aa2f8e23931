import type { Context } from "@satchel-chain/core";
import { powerOf } from "@satchel-chain/x-staking/rules";
import type { Validator } from "@satchel-chain/x-staking/types";
import { changedPower } from "./state.js";

/** A light client follows a chain only while less than a third of its power changes between two blocks. */
export const SAFE_CHANGE_PERCENT = 30n;

export const votingPower = (validator: Validator): bigint => (validator.jailed ? 0n : powerOf(validator));

/** Adds a change to the block's total, and gives that total. */
export function recordChange(ctx: Context, from: bigint, to: bigint): bigint {
  const total = (changedPower.get(ctx) ?? 0n) + (to > from ? to - from : from - to);
  changedPower.set(ctx, total);
  return total;
}
