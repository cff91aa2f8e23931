import { type Context, dec, fromDuration, make, toTimestamp } from "@satchel-chain/core";
import { BlockIDFlag } from "@satchel-chain/core/types/tendermint.types";
import { consensusAddressOf } from "@satchel-chain/x-staking/rules";
import { BondStatus, type Validator } from "@satchel-chain/x-staking/types";
import { type ValidatorSigningInfo, ValidatorSigningInfoSchema } from "./gen/index.js";
import { slashingParams } from "./params.js";
import type { SlashingPorts } from "./ports.js";
import { missedBlocks, signingInfos } from "./state.js";

export function signingInfoOf(ctx: Context, address: string): ValidatorSigningInfo {
  return (
    signingInfos.get(ctx, address) ??
    make(ValidatorSigningInfoSchema, { address, startHeight: ctx.height, jailedUntil: toTimestamp(0n) })
  );
}

/** A validator that joins the set, or comes back to it, is not punished until a whole window has passed. */
export function startWatching(ctx: Context, validator: Validator): void {
  const address = consensusAddressOf(ctx.chain.addresses, validator);
  signingInfos.set(ctx, address, { ...signingInfoOf(ctx, address), startHeight: ctx.height });
}

function slideWindow(ctx: Context, address: string, missed: boolean): ValidatorSigningInfo {
  const info = signingInfoOf(ctx, address);
  const place = [address, info.indexOffset % slashingParams.get(ctx).signedBlocksWindow] as const;
  const change = BigInt(missed) - BigInt(missedBlocks.has(ctx, place));
  if (change > 0n) missedBlocks.add(ctx, place);
  if (change < 0n) missedBlocks.delete(ctx, place);
  return { ...info, indexOffset: info.indexOffset + 1n, missedBlocksCounter: info.missedBlocksCounter + change };
}

function hasMissedTooMany(ctx: Context, info: ValidatorSigningInfo): boolean {
  const { signedBlocksWindow: window, minSignedPerWindow } = slashingParams.get(ctx);
  const required = dec.round(dec.mulInt(dec.fromField(minSignedPerWindow), window));
  return ctx.height > info.startHeight + window && info.missedBlocksCounter > window - required;
}

function punishDowntime(
  ctx: Context,
  address: string,
  operator: string,
  power: bigint,
  { staking }: SlashingPorts,
): void {
  const { slashFractionDowntime, downtimeJailDuration } = slashingParams.get(ctx);
  // These are the last block's votes, and its validators were chosen a block before that.
  const burned = staking.slash(ctx, operator, {
    height: ctx.height - 2n,
    power,
    fraction: dec.fromField(slashFractionDowntime),
  });
  ctx.emitEvent("slash", {
    address,
    power: String(power),
    reason: "missing_signature",
    jailed: address,
    burned_coins: String(burned),
  });
  staking.setJailed(ctx, operator, true);

  const jailedUntil = toTimestamp(ctx.time + fromDuration(downtimeJailDuration));
  signingInfos.set(ctx, address, {
    ...signingInfoOf(ctx, address),
    jailedUntil,
    indexOffset: 0n,
    missedBlocksCounter: 0n,
  });
  missedBlocks.clear(ctx, { prefix: [address] });
}

/** Notes who signed the last block. A vote for no block counts as a signature. */
export function trackLiveness(ctx: Context, ports: SlashingPorts): void {
  for (const { validator: voter, blockIdFlag } of ctx.block.votes) {
    if (!voter) continue;
    const address = ctx.chain.addresses.consensus.fromBytes(voter.address);
    const validator = ports.staking.validatorByConsensusAddress(ctx, address);
    if (!validator || validator.jailed) continue;

    const missed = blockIdFlag === BlockIDFlag.BLOCK_ID_FLAG_ABSENT;
    const info = slideWindow(ctx, address, missed);
    signingInfos.set(ctx, address, info);
    if (missed)
      ctx.emitEvent("liveness", {
        address,
        missed_blocks: String(info.missedBlocksCounter),
        height: String(ctx.height),
      });
    // With a very short unbonding time, a validator can be unbonded before its last votes are seen.
    if (hasMissedTooMany(ctx, info) && validator.status !== BondStatus.UNBONDED)
      punishDowntime(ctx, address, validator.operatorAddress, voter.power, ports);
  }
}
