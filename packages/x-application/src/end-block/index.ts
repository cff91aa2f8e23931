import type { Context } from "@satchel-chain/core";
import { isSessionEndHeight } from "@satchel-chain/x-shared/rules";
import type { ApplicationPorts } from "../ports.js";
import { completeTransfers } from "./complete-transfers.js";
import { unbondApplications } from "./unbond-applications.js";
import { leaveInactiveGateways, pruneUndelegations } from "./undelegations.js";

export function endBlock(ctx: Context, ports: ApplicationPorts): void {
  const timing = ports.shared.getParams(ctx);
  leaveInactiveGateways(ctx, timing, ports.gateway.inactiveGatewayAddresses(ctx));
  pruneUndelegations(ctx, timing);
  if (!isSessionEndHeight(timing, ctx.height)) return;
  unbondApplications(ctx, ports);
  completeTransfers(ctx, timing);
}
