import { type MsgHandler, make, requireAddress, sdkErrors } from "@satchel-chain/core";
import { consensusAddressOf } from "@satchel-chain/x-staking/rules";
import { ValidatorSchema as StakingValidatorSchema } from "@satchel-chain/x-staking/types";
import { MAX_PENDING, recast, toNewValidator } from "../candidates.js";
import { alreadyPending } from "../errors.js";
import { type MsgCreateValidator, type MsgCreateValidatorResponse, ValidatorSchema } from "../gen/index.js";
import type { PoaPorts } from "../ports.js";
import { pending } from "../state.js";

export const createValidator: MsgHandler<MsgCreateValidator, MsgCreateValidatorResponse, PoaPorts> = {
  validate({ validatorAddress, description, pubkey }, { addresses }) {
    requireAddress(addresses.validator, validatorAddress, "validator");
    if (!pubkey) throw sdkErrors.invalidRequest("the consensus key is missing");
    if (!description?.moniker) throw sdkErrors.invalidRequest("the description has no moniker");
  },

  handle(ctx, { validatorAddress, pubkey, description, commission }, { staking }) {
    const { addresses } = ctx.chain;
    const operatorAddress = addresses.validator.normalize(validatorAddress);
    const request = make(ValidatorSchema, {
      operatorAddress,
      consensusPubkey: pubkey,
      description,
      commission: { commissionRates: commission },
    });
    // A trial, so that staking refuses now whatever it would refuse on acceptance.
    const candidate = staking.addValidator(ctx.scratch(), toNewValidator(request));

    const key = consensusAddressOf(addresses, candidate);
    const waiting = [...pending.values(ctx)];
    for (const other of waiting) {
      if (other.operatorAddress === operatorAddress) throw alreadyPending(operatorAddress);
      if (consensusAddressOf(addresses, other) === key) throw alreadyPending(`${other.operatorAddress} has this key`);
    }
    if (waiting.length >= MAX_PENDING) {
      throw sdkErrors.invalidRequest(`${MAX_PENDING} validators are pending: the admin must accept or remove some`);
    }
    pending.set(ctx, operatorAddress, recast(candidate, StakingValidatorSchema, ValidatorSchema));
  },
};
