import type { Coins, Context } from "@satchel-chain/core";
import type { Gateway } from "@satchel-chain/x-gateway/types";
import type { Params as SharedParams } from "@satchel-chain/x-shared/types";

export interface ApplicationPorts {
  readonly bank: {
    balance(ctx: Context, address: string, denom: string): bigint;
    sendToModule(ctx: Context, from: string, module: string, coins: Coins): void;
    sendFromModule(ctx: Context, module: string, to: string, coins: Coins): void;
  };
  readonly gateway: {
    getGateway(ctx: Context, address: string): Gateway | undefined;
    /** Those whose last session is over, sorted. */
    inactiveGatewayAddresses(ctx: Context): readonly string[];
  };
  readonly shared: {
    getParams(ctx: Context): SharedParams;
    paramsAt(ctx: Context, height: bigint): SharedParams;
  };
}
