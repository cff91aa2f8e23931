import type { Context } from "@satchel-chain/core";
import { backFrom, computeUnitsHistory, services } from "./state.js";

export function recordComputeUnits(ctx: Context, serviceId: string, effectiveHeight: bigint, units: bigint): void {
  computeUnitsHistory.set(ctx, [serviceId, effectiveHeight], {
    serviceId,
    effectiveHeight,
    computeUnitsPerRelay: units,
  });
}

export function computeUnitsAt(ctx: Context, serviceId: string, height: bigint): bigint | undefined {
  const recorded = computeUnitsHistory.first(ctx, backFrom(serviceId, height))?.[1];
  return recorded?.computeUnitsPerRelay || services.get(ctx, serviceId)?.computeUnitsPerRelay;
}
