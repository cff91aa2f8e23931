import type { Context } from "@satchel-chain/core";
import { sessionEndHeight } from "@satchel-chain/x-shared/rules";
import type { Params as SharedParams } from "@satchel-chain/x-shared/types";
import { undelegated, undelegationRetentionBlocks, withoutUndelegationsBefore } from "../delegations.js";
import { listedApplications, setApplication } from "../records.js";
import { applications, delegations, undelegations } from "../state.js";

/** Undelegates every application from gateways whose last session is over. There is no event for it. */
export function leaveInactiveGateways(ctx: Context, timing: SharedParams, gateways: readonly string[]): void {
  for (const gateway of gateways) {
    for (const application of listedApplications(ctx, delegations.values(ctx, { prefix: [gateway] }))) {
      if (!application.delegateeGatewayAddresses.includes(gateway))
        delegations.delete(ctx, [gateway, application.address]);
      else setApplication(ctx, undelegated(application, gateway, sessionEndHeight(timing, ctx.height)));
    }
  }
}

/**
 * Forgets the undelegations that no ring needs any more. An application that has any is written again in every block,
 * even if it stays the same, because pocketd does so and that changes the app hash.
 */
export function pruneUndelegations(ctx: Context, timing: SharedParams): void {
  const oldestKept = ctx.height - undelegationRetentionBlocks(timing);
  if (oldestKept <= 0n) return;
  for (const address of new Set(Array.from(undelegations.keys(ctx), ([address]) => address))) {
    const application = applications.get(ctx, address);
    if (application) setApplication(ctx, withoutUndelegationsBefore(application, oldestKept));
    else undelegations.clear(ctx, { prefix: [address] });
  }
}
