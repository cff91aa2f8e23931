import { amountOf, formatCoin, type MsgHandler } from "@satchel-chain/core";
import { requireDenom, requirePositive } from "../amounts.js";
import { operatorAccount } from "../consensus-key.js";
import { bond } from "../delegations.js";
import type { MsgCreateValidator, MsgCreateValidatorResponse } from "../gen/index.js";
import { checkNewValidator } from "../new-validator.js";
import { bondDenom } from "../params.js";
import type { StakingPorts } from "../ports.js";
import { addValidator, requireVacancy } from "../validators.js";

export const createValidator: MsgHandler<MsgCreateValidator, MsgCreateValidatorResponse, StakingPorts> = {
  handle(ctx, msg, ports) {
    checkNewValidator(msg, ctx.chain.addresses);
    requireVacancy(ctx, msg);
    const value = requirePositive(msg.value);
    requireDenom(value, bondDenom(ctx));

    const validator = addValidator(ctx, msg, ports);
    const delegator = operatorAccount(ctx.chain.addresses, msg.validatorAddress);
    bond(ctx, { delegator, validator, amount: amountOf(value), from: "account" }, ports);
    ctx.emitEvent("create_validator", { validator: msg.validatorAddress, amount: formatCoin(value) });
  },
};
