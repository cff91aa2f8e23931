import { isMessage } from "@bufbuild/protobuf";
import { type AnteStep, dec, sdkErrors, type TxMessage, typeUrl } from "@satchel-chain/core";
import * as staking from "@satchel-chain/x-staking/types";
import { stakingNotAllowed, withdrawalNotAllowed } from "../errors.js";
import { MsgCreateValidatorSchema } from "../gen/index.js";
import { getPolicy } from "../policy.js";
import { withCarried } from "./carried-messages.js";

const WITHDRAW_REWARD = "/cosmos.distribution.v1beta1.MsgWithdrawDelegatorReward";

const STAKING_MESSAGES = new Set(
  staking.Msg.methods.filter(({ name }) => name !== "EditValidator").map(({ input }) => typeUrl(input)),
);

/** Refuses every staking message but `MsgEditValidator`, except in a gentx. */
export const blockStaking: AnteStep = (ctx, tx) => {
  if (ctx.mode === "genesis") return;
  for (const { typeUrl } of withCarried(ctx.chain, tx.messages)) {
    if (STAKING_MESSAGES.has(typeUrl)) throw stakingNotAllowed(typeUrl);
  }
};

/** Refuses `MsgWithdrawDelegatorReward`, unless the policy allows it. */
export const blockRewardWithdrawal: AnteStep = (ctx, tx) => {
  for (const { typeUrl } of withCarried(ctx.chain, tx.messages)) {
    if (typeUrl === WITHDRAW_REWARD && !getPolicy(ctx).allowRewardWithdrawal) throw withdrawalNotAllowed();
  }
};

function commissionRateIn({ message }: TxMessage): string | undefined {
  if (isMessage(message, staking.MsgEditValidatorSchema)) return message.commissionRate || undefined;
  const isNew = isMessage(message, MsgCreateValidatorSchema) || isMessage(message, staking.MsgCreateValidatorSchema);
  return isNew ? message.commission?.rate || "0" : undefined;
}

/** Refuses a commission rate outside the policy's bounds, for a new validator or in an edit. */
export const limitCommission: AnteStep = (ctx, tx) => {
  for (const message of withCarried(ctx.chain, tx.messages)) {
    const field = commissionRateIn(message);
    if (field === undefined) continue;
    const { minCommissionRate, maxCommissionRate, limitGentxs } = getPolicy(ctx);
    if (ctx.mode === "genesis" && !limitGentxs) return;
    const [rate, min, max] = [dec.fromField(field), dec.fromField(minCommissionRate), dec.fromField(maxCommissionRate)];
    if (rate >= min && rate <= max) continue;
    throw sdkErrors.invalidRequest(
      `the commission rate ${dec.format(rate)} is not from ${dec.format(min)} to ${dec.format(max)}`,
    );
  }
};

/** A chain with this module needs them among its ante steps: without them, anyone can still stake. */
export const poaAnteSteps: readonly AnteStep[] = [blockStaking, blockRewardWithdrawal, limitCommission];
