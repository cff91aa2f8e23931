import type { Coin, Coins, Context } from "@satchel-chain/core";
import type { Service, Params as SharedParams } from "@satchel-chain/x-shared/types";

export interface SupplierAuthPort {
  /** The account in the message of its own kind, whose type tells a module's account from others. */
  getFullAccount(ctx: Context, address: string): { readonly typeUrl: string } | undefined;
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
