import { type Context, dec } from "@satchel-chain/core";
import { commissionRateOf } from "@satchel-chain/x-staking/rules";
import type { Validator } from "@satchel-chain/x-staking/types";
import * as decCoins from "./dec-coins.js";
import { ACCOUNT, addToCommunityPool, commissionOf, outstandingOf } from "./ledger.js";
import { distributionParams } from "./params.js";
import { openPeriod } from "./periods.js";
import type { DistributionPorts } from "./ports.js";
import { feeShare, splitCommission } from "./split-fees.js";
import { commissions, openPeriods, outstanding, previousProposer } from "./state.js";

const FEE_COLLECTOR = "fee_collector";

/** Credits coins that are already in the module's account to a validator and its delegators. */
export function creditValidator(ctx: Context, validator: Validator, reward: decCoins.DecCoins): void {
  const operator = validator.operatorAddress;
  const { commission, shared } = splitCommission(reward, commissionRateOf(validator));
  ctx.emitEvent("commission", { amount: decCoins.format(commission), validator: operator });
  ctx.emitEvent("rewards", { amount: decCoins.format(reward), validator: operator });
  if (reward.length === 0) return;
  const open = openPeriod(ctx, operator);
  openPeriods.set(ctx, operator, { ...open, rewards: decCoins.add(open.rewards, shared) });
  commissions.set(ctx, operator, { commission: decCoins.add(commissionOf(ctx, operator), commission) });
  outstanding.set(ctx, operator, { rewards: decCoins.add(outstandingOf(ctx, operator), reward) });
}

/** Every validator of the last block gets its share, whether or not it signed. The community pool gets the rest. */
function shareFees(ctx: Context, { auth, bank, staking }: DistributionPorts): void {
  const collected = bank.balances(ctx, auth.moduleAddress(ctx, FEE_COLLECTOR));
  bank.sendBetweenModules(ctx, FEE_COLLECTOR, ACCOUNT, collected);

  const fees = decCoins.fromCoins(collected);
  const tax = dec.fromField(distributionParams.get(ctx).communityTax);
  const voters = ctx.block.votes.flatMap(({ validator }) => validator ?? []);
  const totalPower = voters.reduce((total, { power }) => total + power, 0n);
  let rest = fees;
  for (const { address, power } of totalPower > 0n ? voters : []) {
    const validator = staking.validatorByConsensusAddress(ctx, ctx.chain.addresses.consensus.fromBytes(address));
    if (!validator) continue;
    const reward = feeShare(fees, tax, power, totalPower);
    creditValidator(ctx, validator, reward);
    rest = decCoins.sub(rest, reward);
  }
  addToCommunityPool(ctx, rest);
}

export function allocateFees(ctx: Context, ports: DistributionPorts): void {
  if (ctx.height > 1n) shareFees(ctx, ports);
  setPreviousProposer(ctx, ctx.chain.addresses.consensus.fromBytes(ctx.block.proposer));
}

export function setPreviousProposer(ctx: Context, address: string): void {
  if (address === "") previousProposer.delete(ctx);
  else if (previousProposer.get(ctx) !== address) previousProposer.set(ctx, address);
}
