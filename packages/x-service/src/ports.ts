import type { Coins, Context } from "@satchel-chain/core";
import type { Params as SharedParams } from "@satchel-chain/x-shared/types";

export interface ServicePorts {
  readonly bank: {
    spendable(ctx: Context, address: string): Coins;
    sendToModule(ctx: Context, from: string, module: string, coins: Coins): void;
  };
  readonly shared: {
    getParams(ctx: Context): SharedParams;
  };
}
