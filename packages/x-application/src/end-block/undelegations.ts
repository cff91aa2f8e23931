import type { Context } from "@satchel-chain/core";
import { sessionEndHeight } from "@satchel-chain/x-shared/rules";
import type { Params as SharedParams } from "@satchel-chain/x-shared/types";
import { requireApplication, setApplication } from "../applications.js";
import { undelegated, undelegationRetentionBlocks, undelegationsOf, withUndelegations } from "../delegations.js";
import { byGateway, byUndelegationHeight } from "../state.js";

/** Undelegates every application from gateways whose last session is over. There is no event for it. */
export function leaveInactiveGateways(ctx: Context, timing: SharedParams, gateways: readonly string[]): void {
  for (const gateway of gateways) {
    for (const application of [...byGateway.values(ctx, { prefix: gateway })]) {
      setApplication(ctx, undelegated(application, gateway, sessionEndHeight(timing, ctx.height)));
    }
  }
}

/** Forgets the undelegations that no ring needs any more. */
export function pruneUndelegations(ctx: Context, timing: SharedParams): void {
  const oldestKept = ctx.height - undelegationRetentionBlocks(timing);
  if (oldestKept <= 0n) return;
  for (const address of new Set(byUndelegationHeight.keys(ctx, { before: oldestKept }))) {
    const application = requireApplication(ctx, address);
    const kept = undelegationsOf(application).filter((undelegation) => undelegation.sessionEndHeight >= oldestKept);
    setApplication(ctx, withUndelegations(application, kept));
  }
}
