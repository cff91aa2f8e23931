import { type Context, createMemo, make, toTimestamp } from "@satchel-chain/core";
import { type ValidatorUpdate, ValidatorUpdateSchema } from "@satchel-chain/core/types/tendermint.abci";
import { readConsensusKey } from "./consensus-key.js";
import { BondStatus, type Validator } from "./gen/index.js";
import { stakingParams, unbondingEnd } from "./params.js";
import { BONDED_POOL, moveStake, NOT_BONDED_POOL } from "./pools.js";
import type { StakingPorts } from "./ports.js";
import { nextUnbondingId } from "./queue.js";
import { powerOf } from "./shares.js";
import { lastPowers, lastTotalPower, validatorsByPower, validatorsByUnbondingEnd } from "./state.js";
import { removeIfAbandoned, requireValidator, updateValidator } from "./validators.js";

interface Election {
  /** The winners that are new to the set or whose power has changed. */
  readonly changed: readonly Validator[];
  readonly leaving: readonly Validator[];
  readonly totalPower: bigint;
}

/** Most blocks change no stake, and then the last election stands. */
const elections = createMemo<Election>(1);

function elect(ctx: Context): Election {
  const unseated = new Map(lastPowers.entries(ctx));
  const changed: Validator[] = [];
  let seats = stakingParams.get(ctx).maxValidators;
  let totalPower = 0n;
  for (const [operator, validator] of validatorsByPower.entries(ctx)) {
    const power = powerOf(validator);
    if (seats-- === 0 || power === 0n) break;
    if (unseated.get(operator) !== power || validator.status !== BondStatus.BONDED) changed.push(validator);
    unseated.delete(operator);
    totalPower += power;
  }
  return { changed, leaving: [...unseated.keys()].map((operator) => requireValidator(ctx, operator)), totalPower };
}

export function validatorUpdate(validator: Validator, power: bigint): ValidatorUpdate {
  const { type, bytes } = readConsensusKey(validator.consensusPubkey);
  return make(ValidatorUpdateSchema, { pubKey: { sum: { case: type, value: bytes } }, power });
}

/** Bonds the strongest validators and unbonds the others. Gives what the consensus engine must be told. */
export function applyValidatorSet(ctx: Context, ports: StakingPorts): ValidatorUpdate[] {
  const { changed, leaving, totalPower } = elections(ctx, "", elect);
  if (changed.length + leaving.length === 0) return [];
  let newlyBonded = 0n;

  for (const validator of changed) {
    lastPowers.set(ctx, validator.operatorAddress, powerOf(validator));
    if (validator.status === BondStatus.BONDED) continue;
    newlyBonded += BigInt(validator.tokens);
    ports.hooks.afterValidatorBonded(ctx, updateValidator(ctx, validator, { status: BondStatus.BONDED }));
  }
  for (const validator of leaving) {
    lastPowers.delete(ctx, validator.operatorAddress);
    newlyBonded -= BigInt(validator.tokens);
    const unbonding = updateValidator(ctx, validator, {
      status: BondStatus.UNBONDING,
      unbondingTime: toTimestamp(unbondingEnd(ctx)),
      unbondingHeight: ctx.height,
      unbondingIds: [...validator.unbondingIds, nextUnbondingId(ctx)],
    });
    ports.hooks.afterValidatorBeginUnbonding(ctx, unbonding);
  }

  if (newlyBonded > 0n) moveStake(ctx, NOT_BONDED_POOL, BONDED_POOL, newlyBonded, ports);
  if (newlyBonded < 0n) moveStake(ctx, BONDED_POOL, NOT_BONDED_POOL, -newlyBonded, ports);
  lastTotalPower.set(ctx, totalPower);
  return [
    ...changed.map((validator) => validatorUpdate(validator, powerOf(validator))),
    ...leaving.map((validator) => validatorUpdate(validator, 0n)),
  ];
}

export function completeValidatorUnbondings(ctx: Context, ports: StakingPorts): void {
  for (const validator of [...validatorsByUnbondingEnd.values(ctx, { to: [ctx.time] })]) {
    if (validator.unbondingHeight > ctx.height || validator.unbondingOnHoldRefCount !== 0n) continue;
    // pocketd never clears `unbondingIds` in its store, so they stay here too.
    removeIfAbandoned(ctx, updateValidator(ctx, validator, { status: BondStatus.UNBONDED }), ports);
  }
}

/** The validators that the consensus engine was last told of, by address. */
export function lastValidators(ctx: Context): Validator[] {
  return [...lastPowers.keys(ctx)].map((operator) => requireValidator(ctx, operator));
}
