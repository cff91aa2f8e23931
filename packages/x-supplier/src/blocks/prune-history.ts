import type { Context } from "@satchel-chain/core";
import { proofWindowCloseHeight } from "@satchel-chain/x-shared/rules";
import type { SupplierPorts } from "../ports.js";
import { removeConfig } from "../records.js";
import { byDeactivation, configs } from "../state.js";

/** Deletes each configuration once its last session can no longer be claimed or proved. */
export function pruneHistory(ctx: Context, { shared }: SupplierPorts): void {
  // One look-up for each deactivation height, however many configurations are waiting at it.
  const firstHeightFrom = (from: bigint): bigint | undefined =>
    byDeactivation.first(ctx, { from: [from], to: [ctx.height] })?.[0][0];
  const isOver = (until: bigint): boolean =>
    ctx.height > proofWindowCloseHeight(shared.paramsAt(ctx, until - 1n), until - 1n);

  for (let until = firstHeightFrom(0n); until !== undefined; until = firstHeightFrom(until + 1n)) {
    const isDue = isOver(until);
    // A stale entry can list one that ends at another height. That height decides, from the entry's own block on.
    if (!isDue && until !== ctx.height) continue;
    for (const key of [...byDeactivation.values(ctx, { prefix: [until] })]) {
      const update = configs.get(ctx, key);
      if (update && (update.deactivationHeight === until ? isDue : isOver(update.deactivationHeight))) {
        removeConfig(ctx, update);
      }
    }
  }
}
