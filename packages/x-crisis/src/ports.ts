import type { Coins, Context } from "@satchel-chain/core";

export interface CrisisSettings {
  /** Every so many blocks this node checks all invariants and logs the broken ones. Zero means never. */
  readonly checkPeriod: number;
  /** Whether `MsgVerifyInvariant` knows the invariants. In pocketd it knows none. All nodes must agree. */
  readonly onRequest: boolean;
}

export interface CrisisPorts {
  readonly settings: CrisisSettings;
  readonly bank: {
    sendToModule(ctx: Context, from: string, module: string, coins: Coins): void;
  };
}
