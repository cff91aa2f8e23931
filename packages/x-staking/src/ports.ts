import type { Coin, Coins, Context, Dec } from "@satchel-chain/core";
import type { Validator } from "./gen/index.js";

/** What other modules are told as stakes change. An error fails the message that caused the change. */
export interface StakingHooks {
  afterValidatorCreated(ctx: Context, validator: Validator): void;
  afterValidatorBonded(ctx: Context, validator: Validator): void;
  afterValidatorBeginUnbonding(ctx: Context, validator: Validator): void;
  afterValidatorRemoved(ctx: Context, validator: Validator): void;
  /** `fraction` is the part of its tokens that the validator is about to lose. */
  beforeValidatorSlashed(ctx: Context, validator: Validator, fraction: Dec): void;
  beforeDelegationCreated(ctx: Context, delegator: string, operator: string): void;
  beforeDelegationSharesModified(ctx: Context, delegator: string, operator: string): void;
  afterDelegationModified(ctx: Context, delegator: string, operator: string): void;
  beforeDelegationRemoved(ctx: Context, delegator: string, operator: string): void;
}

export interface StakingPorts {
  readonly auth: {
    moduleAddress(ctx: Context, name: string): string;
    ensureModuleAccount(ctx: Context, name: string): string;
  };
  readonly bank: {
    balance(ctx: Context, address: string, denom: string): bigint;
    balances(ctx: Context, address: string): Coin[];
    sendBetweenModules(ctx: Context, from: string, to: string, coins: Coins): void;
    delegate(ctx: Context, from: string, module: string, coins: Coins): void;
    undelegate(ctx: Context, module: string, to: string, coins: Coins): void;
    mint(ctx: Context, module: string, coins: Coins): void;
    burn(ctx: Context, module: string, coins: Coins): void;
  };
  /** Make it with `combineHooks`. */
  readonly hooks: StakingHooks;
}
