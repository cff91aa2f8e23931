import type { Coins, Context } from "@satchel-chain/core";

export interface MintPorts {
  readonly auth: {
    ensureModuleAccount(ctx: Context, name: string): string;
  };
  readonly bank: {
    supply(ctx: Context, denom: string): bigint;
    mint(ctx: Context, module: string, coins: Coins): void;
    sendBetweenModules(ctx: Context, from: string, to: string, coins: Coins): void;
  };
  readonly staking: {
    bondDenom(ctx: Context): string;
    totalBonded(ctx: Context): bigint;
  };
}
