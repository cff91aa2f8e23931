import { type Context, statusError } from "@satchel-chain/core";
import { notFound } from "./errors.js";
import type { Gateway, Params } from "./gen/index.js";
import { gatewayParams } from "./params.js";
import { byUnstakeHeight, gateways } from "./state.js";

export interface GatewayKeeper {
  getParams(ctx: Context): Params;
  getGateway(ctx: Context, address: string): Gateway | undefined;
  /** The gateways whose last session is over and whose stake has not been returned yet, sorted. */
  inactiveGatewayAddresses(ctx: Context): string[];
}

export const gatewayKeeper: GatewayKeeper = {
  getParams: gatewayParams.get,
  getGateway: gateways.get,
  inactiveGatewayAddresses: (ctx) => [...byUnstakeHeight.keys(ctx, { before: ctx.height })].sort(),
};

export function requireGateway(ctx: Context, address: string): Gateway {
  const gateway = gateways.get(ctx, address);
  if (!gateway) throw statusError("NotFound", notFound(JSON.stringify(address)));
  return gateway;
}
