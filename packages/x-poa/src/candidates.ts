import type { DescMessage, MessageShape } from "@bufbuild/protobuf";
import { decode, encode } from "@satchel-chain/core";
import { ValidatorSchema as StakingValidatorSchema } from "@satchel-chain/x-staking/types";
import { type Validator, ValidatorSchema } from "./gen/index.js";
import type { NewValidator } from "./ports.js";

/** The query lists them all at once, so their number is bounded. */
export const MAX_PENDING = 200;

/** This module's copies of staking's types have the same bytes. */
export const recast = <From extends DescMessage, To extends DescMessage>(
  message: MessageShape<From>,
  from: From,
  to: To,
): MessageShape<To> => decode(to, encode<DescMessage>(from, message));

export function toNewValidator(candidate: Validator): NewValidator {
  const validator = recast(candidate, ValidatorSchema, StakingValidatorSchema);
  return {
    validatorAddress: validator.operatorAddress,
    pubkey: validator.consensusPubkey,
    description: validator.description,
    commission: validator.commission?.commissionRates,
    minSelfDelegation: "1",
  };
}
