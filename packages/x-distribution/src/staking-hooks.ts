import type { Context, Dec } from "@satchel-chain/core";
import type { Validator } from "@satchel-chain/x-staking/types";
import { payCommission } from "./commission.js";
import { addToCommunityPool, outstandingOf } from "./ledger.js";
import { closePeriod, recordSlash, startValidator } from "./periods.js";
import type { DistributionPorts } from "./ports.js";
import { positionOf, settleDelegation, startDelegation } from "./rewards.js";
import { closedPeriods, commissions, openPeriods, outstanding, slashes } from "./state.js";

/** What this module must be told as stakes change. */
export interface DistributionStakingHooks {
  afterValidatorCreated(ctx: Context, validator: Validator): void;
  afterValidatorRemoved(ctx: Context, validator: Validator): void;
  beforeValidatorSlashed(ctx: Context, validator: Validator, fraction: Dec): void;
  beforeDelegationCreated(ctx: Context, delegator: string, operator: string): void;
  beforeDelegationSharesModified(ctx: Context, delegator: string, operator: string): void;
  afterDelegationModified(ctx: Context, delegator: string, operator: string): void;
}

export const stakingHooks = (ports: DistributionPorts): DistributionStakingHooks => ({
  afterValidatorCreated: startValidator,
  afterValidatorRemoved(ctx, { operatorAddress: operator }) {
    payCommission(ctx, operator, ports);
    addToCommunityPool(ctx, outstandingOf(ctx, operator));
    for (const records of [outstanding, commissions, openPeriods]) records.delete(ctx, operator);
    closedPeriods.clear(ctx, { prefix: [operator] });
    slashes.clear(ctx, { prefix: [operator] });
  },
  beforeValidatorSlashed: recordSlash,
  beforeDelegationCreated(ctx, _delegator, operator) {
    closePeriod(ctx, ports.staking.requireValidator(ctx, operator));
  },
  beforeDelegationSharesModified(ctx, delegator, operator) {
    settleDelegation(ctx, positionOf(ctx, delegator, operator, ports), ports);
  },
  afterDelegationModified: (ctx, delegator, operator) =>
    startDelegation(ctx, positionOf(ctx, delegator, operator, ports)),
});
