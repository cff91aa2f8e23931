import type { Coins, Context } from "@satchel-chain/core";
import type { Params as SharedParams } from "@satchel-chain/x-shared/types";

export interface GatewayPorts {
  readonly bank: {
    balance(ctx: Context, address: string, denom: string): bigint;
    sendToModule(ctx: Context, from: string, module: string, coins: Coins): void;
    sendFromModule(ctx: Context, module: string, to: string, coins: Coins): void;
  };
  readonly shared: {
    getParams(ctx: Context): SharedParams;
    paramsAt(ctx: Context, height: bigint): SharedParams;
  };
}
