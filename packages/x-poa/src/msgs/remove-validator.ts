import { type MsgHandler, requireAddress, sdkErrors } from "@satchel-chain/core";
import { operatorAccount } from "@satchel-chain/x-staking/rules";
import type { MsgRemoveValidator, MsgRemoveValidatorResponse } from "../gen/index.js";
import { requireAdmin } from "../policy.js";
import type { PoaPorts } from "../ports.js";
import { recordChange, votingPower } from "../power.js";

export const removeValidator: MsgHandler<MsgRemoveValidator, MsgRemoveValidatorResponse, PoaPorts> = {
  handle(ctx, { sender, validatorAddress }, { staking }) {
    const { addresses } = ctx.chain;
    requireAddress(addresses.validator, validatorAddress, "validator");
    if (sender.toLowerCase() !== operatorAccount(addresses, validatorAddress)) requireAdmin(ctx, sender);

    const validator = staking.getValidator(ctx, validatorAddress);
    if (!validator || (validator.jailed && BigInt(validator.tokens) === 0n)) {
      throw sdkErrors.invalidRequest(`${validatorAddress} is not a validator`);
    }
    const { operatorAddress } = validator;
    if (staking.bondedValidatorsByPower(ctx).every((each) => each.operatorAddress === operatorAddress)) {
      throw sdkErrors.invalidRequest("the last validator cannot be removed: the chain would stop");
    }
    recordChange(ctx, votingPower(validator), 0n);
    staking.dismissValidator(ctx, operatorAddress);
  },
};
