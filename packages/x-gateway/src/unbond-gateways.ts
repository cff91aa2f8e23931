import { type Context, isFatal, messageOf } from "@satchel-chain/core";
import { gatewayUnbondingEndHeight, isSessionEndHeight, withoutMetadata } from "@satchel-chain/x-shared/rules";
import { EventGatewayUnbondingEndSchema } from "./gen/index.js";
import { requireGateway } from "./keeper.js";
import type { GatewayPorts } from "./ports.js";
import { byUnstakeHeight, gateways } from "./state.js";

/** At the end of each session, returns the stakes whose unbonding period is over. */
export function unbondGateways(ctx: Context, { bank, shared }: GatewayPorts): void {
  if (!isSessionEndHeight(shared.getParams(ctx), ctx.height)) return;
  for (const address of [...byUnstakeHeight.keys(ctx)].sort()) {
    const gateway = requireGateway(ctx, address);
    // The period is the one that held when it unstaked.
    const unbondingEndHeight = gatewayUnbondingEndHeight(
      shared.paramsAt(ctx, gateway.unstakeSessionEndHeight),
      gateway,
    );
    if (unbondingEndHeight > ctx.height) continue;
    try {
      ctx.attempt((ctx) => bank.sendFromModule(ctx, "gateway", address, gateway.stake ? [gateway.stake] : []));
    } catch (error) {
      if (isFatal(error)) throw error;
      // pocketd halts here. The gateway keeps its claim to the stake, and is tried again after the next session.
      ctx.logger.error({ gateway: address, reason: messageOf(error) }, "cannot return the stake");
      continue;
    }
    gateways.delete(ctx, address);
    ctx.emit(EventGatewayUnbondingEndSchema, {
      gateway: withoutMetadata(gateway),
      sessionEndHeight: ctx.height,
      unbondingEndHeight,
    });
  }
}
