import type { Coins, Context } from "@satchel-chain/core";

export interface BlogPorts {
  readonly bank: {
    sendToModule(ctx: Context, from: string, module: string, coins: Coins): void;
  };
}
