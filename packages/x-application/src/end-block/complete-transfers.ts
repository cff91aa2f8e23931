import type { Context } from "@satchel-chain/core";
import { isUnbonding } from "@satchel-chain/x-shared/rules";
import type { Params as SharedParams } from "@satchel-chain/x-shared/types";
import { isUnstaking } from "../errors.js";
import { EventTransferEndSchema, EventTransferErrorSchema } from "../gen/index.js";
import { applicationTransferHeight } from "../lifecycle.js";
import { listedApplications, removeApplication, setApplication } from "../records.js";
import { applications, transferring } from "../state.js";
import { mergedApplication, movedApplication } from "../transfer.js";

/** At a session's end: carries out the transfers that are due. */
export function completeTransfers(ctx: Context, timing: SharedParams): void {
  for (const source of listedApplications(ctx, transferring.values(ctx))) {
    const sourceAddress = source.address;
    const transferEndHeight = applicationTransferHeight(timing, source);
    if (!source.pendingTransfer) transferring.delete(ctx, sourceAddress);
    if (!source.pendingTransfer || ctx.height < transferEndHeight) continue;
    const { destinationAddress } = source.pendingTransfer;
    const event = { sourceAddress, destinationAddress, sessionEndHeight: ctx.height };

    // Its last settlement may have taken it below the minimum stake.
    if (isUnbonding(source)) {
      const sourceApplication = { ...source, pendingTransfer: undefined };
      setApplication(ctx, sourceApplication);
      ctx.emit(EventTransferErrorSchema, { ...event, sourceApplication, error: isUnstaking(sourceAddress).message });
      continue;
    }

    const existing = applications.get(ctx, destinationAddress);
    const destinationApplication = existing
      ? mergedApplication(source, existing, ctx.height + 1n)
      : movedApplication(source, destinationAddress);
    removeApplication(ctx, source);
    setApplication(ctx, destinationApplication);
    ctx.emit(EventTransferEndSchema, { ...event, destinationApplication, transferEndHeight });
  }
}
