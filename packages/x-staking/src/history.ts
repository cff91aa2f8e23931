import { type Context, createMemo, decode, encode, toTimestamp } from "@satchel-chain/core";
import { compareBytes, equalBytes } from "@satchel-chain/crypto";
import { readConsensusKey } from "./consensus-key.js";
import { type HistoricalInfo, HistoricalInfoSchema, type Validator } from "./gen/index.js";
import { stakingParams } from "./params.js";
import { powerOf } from "./shares.js";
import { pastHeaders, pastValidatorSets } from "./state.js";
import { lastValidators } from "./validator-set.js";

const encodedSets = createMemo<Uint8Array>(1);

function encodeBondedSet(ctx: Context): Uint8Array {
  const addressOf = (validator: Validator): Uint8Array => readConsensusKey(validator.consensusPubkey).address;
  const valset = lastValidators(ctx).sort(
    (a, b) => Number(powerOf(b) - powerOf(a)) || compareBytes(addressOf(a), addressOf(b)),
  );
  return encode(HistoricalInfoSchema, { valset });
}

const setAt = (ctx: Context, height: bigint): Uint8Array | undefined =>
  pastValidatorSets.first(ctx, { to: height, reverse: true })?.[1];

/** Keeps this block's header, and the bonded validators if they differ from the last block's. */
function remember(ctx: Context): void {
  const { chainId, height, time, proposer } = ctx.block;
  pastHeaders.set(ctx, height, { chainId, height, time: toTimestamp(time), proposerAddress: proposer });
  const bonded = encodedSets(ctx, "", encodeBondedSet);
  const previous = setAt(ctx, height);
  if (!previous || !equalBytes(previous, bonded)) pastValidatorSets.set(ctx, height, bonded);
}

/** Drops one height a block, or many after the parameter is lowered. A set goes once no kept height needs it. */
function forgetUpTo(ctx: Context, newest: bigint): void {
  for (let height = newest; pastHeaders.has(ctx, height); height--) {
    pastHeaders.delete(ctx, height);
    if (pastValidatorSets.has(ctx, height + 1n)) pastValidatorSets.clear(ctx, { to: height });
  }
}

export function recordHistory(ctx: Context): void {
  const kept = BigInt(stakingParams.get(ctx).historicalEntries);
  if (kept > 0n) remember(ctx);
  forgetUpTo(ctx, ctx.height - (kept || 1n));
}

export function historyAt(ctx: Context, height: bigint): HistoricalInfo | undefined {
  const header = pastHeaders.get(ctx, height);
  const bonded = header && setAt(ctx, height);
  return bonded && { ...decode(HistoricalInfoSchema, bonded), header };
}
