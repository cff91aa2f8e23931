import type { Coins, Context } from "@satchel-chain/core";

export type BankPermission = "minter" | "burner" | "staking";

export interface BankAccounts {
  ensureAccount(ctx: Context, address: string): void;
  moduleAddress(ctx: Context, name: string): string;
  ensureModuleAccount(ctx: Context, name: string): string;
  hasPermission(name: string, permission: BankPermission): boolean;
  /** Where it has an answer, it counts in place of `hasPermission`. */
  storedPermissions?(ctx: Context, name: string): readonly string[] | undefined;
  lockedCoins(ctx: Context, address: string): Coins;
  trackDelegation(ctx: Context, address: string, amount: Coins): void;
  trackUndelegation(ctx: Context, address: string, amount: Coins): void;
}

export interface BankOptions {
  /** Modules whose accounts no user may pay, because their books must equal their balances. */
  readonly blockedModules?: readonly string[];
  /** Other addresses that may not be paid. */
  readonly blockedAddresses?: readonly string[];
}

export interface BankPorts {
  readonly auth: BankAccounts;
  readonly settings: BankOptions;
}
