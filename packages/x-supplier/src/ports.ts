import type { Coin, Coins, Context } from "@satchel-chain/core";
import type { Service, Params as SharedParams } from "@satchel-chain/x-shared/types";

export interface SupplierAuthPort {
  /** Whether the account exists and belongs to a module. */
  isModuleAccount(ctx: Context, address: string): boolean;
}

export interface SupplierBankPort {
  balances(ctx: Context, address: string): Coin[];
  sendToModule(ctx: Context, from: string, module: string, coins: Coins): void;
  sendFromModule(ctx: Context, module: string, to: string, coins: Coins): void;
}

export interface SupplierSharedPort {
  getParams(ctx: Context): SharedParams;
  paramsAt(ctx: Context, height: bigint): SharedParams;
}

export interface SupplierServicePort {
  getService(ctx: Context, id: string): Service | undefined;
}

export interface SupplierPorts {
  readonly auth: SupplierAuthPort;
  readonly bank: SupplierBankPort;
  readonly shared: SupplierSharedPort;
  readonly service: SupplierServicePort;
}
