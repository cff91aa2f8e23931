import type { Context } from "@satchel-chain/core";
import { isSessionStartHeight } from "@satchel-chain/x-shared/rules";
import { EventSupplierServiceConfigActivatedSchema } from "../gen/index.js";
import type { SupplierPorts } from "../ports.js";
import { activations, schedule } from "../state.js";

/** Emits an event for each configuration that begins with this session. It is in force by its height alone. */
export function announceActivations(ctx: Context, { shared }: SupplierPorts): void {
  if (!isSessionStartHeight(shared.getParams(ctx), ctx.height)) return;
  for (const [activationHeight, serviceId] of activations.keys(ctx, { prefix: [ctx.height] })) {
    for (const [, , operatorAddress] of schedule.keys(ctx, { prefix: [serviceId, activationHeight] })) {
      ctx.emit(EventSupplierServiceConfigActivatedSchema, { operatorAddress, serviceId, activationHeight });
    }
  }
  activations.clear(ctx, { to: [ctx.height] });
}
