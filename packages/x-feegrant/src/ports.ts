import type { Context } from "@satchel-chain/core";

export interface FeegrantAccounts {
  hasAccount(ctx: Context, address: string): boolean;
  ensureAccount(ctx: Context, address: string): void;
}

export interface FeegrantBank {
  isBlocked(ctx: Context, address: string): boolean;
}

export interface FeegrantPorts {
  readonly auth: FeegrantAccounts;
  readonly bank: FeegrantBank;
}
