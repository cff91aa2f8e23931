import { type Context, type MsgHandler, requireAddress, sdkErrors } from "@satchel-chain/core";
import { consensusAddressOf, powerOf, TOKENS_PER_POWER } from "@satchel-chain/x-staking/rules";
import type { Validator } from "@satchel-chain/x-staking/types";
import { toNewValidator } from "../candidates.js";
import { powerTooLow, unsafePower } from "../errors.js";
import type { MsgSetPower, MsgSetPowerResponse } from "../gen/index.js";
import { requireAdmin } from "../policy.js";
import type { PoaPorts } from "../ports.js";
import { recordChange, SAFE_CHANGE_PERCENT, votingPower } from "../power.js";
import { pending } from "../state.js";

function acceptIfPending(ctx: Context, { validatorAddress, power }: MsgSetPower, { staking }: PoaPorts): void {
  const candidate = pending.get(ctx, validatorAddress);
  if (!candidate) return;
  pending.delete(ctx, validatorAddress);
  staking.addValidator(ctx, toNewValidator(candidate));
  ctx.emitEvent("create_validator", { validator: candidate.operatorAddress, amount: `${power}` });
}

/** A removed validator is jailed and has no tokens. One that was jailed for a fault must unjail itself. */
function reinstateIfRemoved(ctx: Context, validator: Validator, { staking, slashing }: PoaPorts): void {
  if (slashing.getSigningInfo(ctx, consensusAddressOf(ctx.chain.addresses, validator))?.tombstoned) {
    throw sdkErrors.invalidRequest(`${validator.operatorAddress} signed twice, and can never validate again`);
  }
  if (validator.jailed && BigInt(validator.tokens) === 0n) staking.setJailed(ctx, validator.operatorAddress, false);
}

export const setPower: MsgHandler<MsgSetPower, MsgSetPowerResponse, PoaPorts> = {
  handle(ctx, msg, ports) {
    const { staking, settings } = ports;
    requireAdmin(ctx, msg.sender);
    requireAddress(ctx.chain.addresses.validator, msg.validatorAddress, "validator");
    const power = msg.power / TOKENS_PER_POWER;
    if (power === 0n) throw powerTooLow(`got ${msg.power}`);

    acceptIfPending(ctx, msg, ports);
    const validator = staking.requireValidator(ctx, msg.validatorAddress);
    if (powerOf(validator) === power) throw sdkErrors.invalidRequest(`the consensus power is ${power} already`);

    const changed = recordChange(ctx, votingPower(validator), power);
    const total = staking.lastTotalPower(ctx);
    if (!msg.unsafe && changed * 100n >= total * SAFE_CHANGE_PERCENT) {
      throw unsafePower(`${changed} of ${total} is not under ${SAFE_CHANGE_PERCENT}%: go in steps, or set unsafe`);
    }
    reinstateIfRemoved(ctx, validator, ports);
    staking.setPower(ctx, validator.operatorAddress, power, settings.minter);
  },
};
