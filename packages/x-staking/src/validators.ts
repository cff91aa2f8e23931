import { type Context, dec, make, toTimestamp } from "@satchel-chain/core";
import { consensusAddressOf, readConsensusKey } from "./consensus-key.js";
import { checkDescriptionLengths } from "./description.js";
import * as errors from "./errors.js";
import { BondStatus, type MsgCreateValidator, type Validator, ValidatorSchema } from "./gen/index.js";
import { stakingParams } from "./params.js";
import type { StakingPorts } from "./ports.js";
import { totalShares } from "./shares.js";
import { operatorsByConsensusAddress, validators, validatorsByPower } from "./state.js";

export type NewValidator = Pick<
  MsgCreateValidator,
  "validatorAddress" | "pubkey" | "description" | "commission" | "minSelfDelegation"
>;

export function requireValidator(ctx: Context, operator: string): Validator {
  const validator = validators.get(ctx, operator);
  if (!validator) throw errors.noValidator(operator);
  return validator;
}

export function validatorByConsensusAddress(ctx: Context, address: string): Validator | undefined {
  const operator = operatorsByConsensusAddress.get(ctx, address);
  return operator === undefined ? undefined : validators.get(ctx, operator);
}

export function updateValidator(ctx: Context, validator: Validator, changes: Partial<Validator>): Validator {
  const updated = { ...validator, ...changes };
  validators.set(ctx, validator.operatorAddress, updated);
  return updated;
}

/** A validator that was jailed in this block is still bonded, but is left out. */
export function bondedValidatorsByPower(ctx: Context): Validator[] {
  const { maxValidators } = stakingParams.get(ctx);
  const bonded: Validator[] = [];
  for (const validator of validatorsByPower.values(ctx)) {
    if (validator.status === BondStatus.BONDED && bonded.push(validator) === maxValidators) break;
  }
  return bonded;
}

export function storeNewValidator(ctx: Context, validator: Validator): void {
  validators.set(ctx, validator.operatorAddress, validator);
  operatorsByConsensusAddress.set(ctx, consensusAddressOf(ctx.chain.addresses, validator), validator.operatorAddress);
}

/** Throws if the commission is too low, or the operator or the key is taken. */
export function requireVacancy(ctx: Context, { validatorAddress, pubkey, commission }: NewValidator): void {
  const floor = dec.fromField(stakingParams.get(ctx).minCommissionRate);
  if (dec.fromField(commission?.rate ?? "0") < floor) throw errors.commissionBelowMin(`at least ${dec.format(floor)}`);
  if (validators.has(ctx, validatorAddress)) throw errors.operatorTaken(validatorAddress);
  const address = consensusAddressOf(ctx.chain.addresses, { consensusPubkey: pubkey });
  if (operatorsByConsensusAddress.has(ctx, address)) throw errors.keyTaken(address);
}

/** Adds an unbonded validator that has no stake yet. */
export function addValidator(ctx: Context, input: NewValidator, { hooks }: StakingPorts): Validator {
  checkDescriptionLengths(input.description);
  const { type } = readConsensusKey(input.pubkey);
  const accepted = ctx.chain.consensusParams(ctx).validator?.pubKeyTypes;
  if (accepted && !accepted.includes(type)) throw errors.keyTypeRefused(`${type} is not among ${accepted.join(", ")}`);

  const validator = make(ValidatorSchema, {
    operatorAddress: input.validatorAddress,
    consensusPubkey: input.pubkey,
    status: BondStatus.UNBONDED,
    description: input.description,
    unbondingTime: toTimestamp(0n),
    commission: { commissionRates: input.commission, updateTime: toTimestamp(ctx.time) },
    minSelfDelegation: input.minSelfDelegation,
  });
  storeNewValidator(ctx, validator);
  hooks.afterValidatorCreated(ctx, validator);
  return validator;
}

/** A validator is forgotten once it is unbonded and nobody holds its shares. */
export function removeIfAbandoned(ctx: Context, validator: Validator, { hooks }: StakingPorts): void {
  if (validator.status !== BondStatus.UNBONDED || totalShares(validator) !== 0n) return;
  validators.delete(ctx, validator.operatorAddress);
  operatorsByConsensusAddress.delete(ctx, consensusAddressOf(ctx.chain.addresses, validator));
  hooks.afterValidatorRemoved(ctx, validator);
}
