import type { Context } from "@satchel-chain/core";
import { payCommission } from "./commission.js";
import { addToCommunityPool, outstandingOf } from "./ledger.js";
import { closePeriod, startValidator } from "./periods.js";
import type { DistributionPorts } from "./ports.js";
import { positionOf, startDelegation, withdrawRewards } from "./rewards.js";
import { closedPeriods, slashes } from "./state.js";

export function withdrawEverything(ctx: Context, ports: DistributionPorts): void {
  for (const { operatorAddress } of ports.staking.allValidators(ctx)) payCommission(ctx, operatorAddress, ports);
  for (const { delegatorAddress, validatorAddress } of ports.staking.allDelegations(ctx)) {
    withdrawRewards(ctx, delegatorAddress, validatorAddress, ports);
  }
}

export function prepareZeroHeight(atLastHeight: Context, ports: DistributionPorts): void {
  withdrawEverything(atLastHeight, ports);
  const ctx = atLastHeight.with({ block: { ...atLastHeight.block, height: 0n } });
  slashes.clear(ctx);
  closedPeriods.clear(ctx);
  for (const validator of ports.staking.allValidators(ctx)) {
    addToCommunityPool(ctx, outstandingOf(ctx, validator.operatorAddress));
    startValidator(ctx, validator);
  }
  for (const { delegatorAddress, validatorAddress } of ports.staking.allDelegations(ctx)) {
    const position = positionOf(ctx, delegatorAddress, validatorAddress, ports);
    closePeriod(ctx, position.validator);
    startDelegation(ctx, position);
  }
}
