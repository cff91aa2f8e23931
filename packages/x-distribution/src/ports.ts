import type { Coin, Coins, Context } from "@satchel-chain/core";
import type { Delegation, Validator } from "@satchel-chain/x-staking/types";

export interface DistributionSettings {
  /** The denomination in which a reward of nothing is reported. */
  readonly emptyRewardDenom: string;
}

export interface DistributionPorts {
  readonly settings: DistributionSettings;
  readonly auth: {
    moduleAddress(ctx: Context, name: string): string;
    ensureModuleAccount(ctx: Context, name: string): string;
  };
  readonly bank: {
    balances(ctx: Context, address: string): Coin[];
    sendToModule(ctx: Context, from: string, module: string, coins: Coins): void;
    sendFromModule(ctx: Context, module: string, to: string, coins: Coins): void;
    sendBetweenModules(ctx: Context, from: string, to: string, coins: Coins): void;
    isBlocked(ctx: Context, address: string): boolean;
  };
  readonly staking: {
    requireValidator(ctx: Context, operator: string): Validator;
    validatorByConsensusAddress(ctx: Context, address: string): Validator | undefined;
    allValidators(ctx: Context): readonly Validator[];
    requireDelegation(ctx: Context, delegator: string, operator: string): Delegation;
    delegatorDelegations(ctx: Context, delegator: string): readonly Delegation[];
    allDelegations(ctx: Context): readonly Delegation[];
  };
}
