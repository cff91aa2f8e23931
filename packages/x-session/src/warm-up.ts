import type { Context, WarmUpTask } from "@satchel-chain/core";
import { activeApplicationServices } from "@satchel-chain/x-application/rules";
import { isSessionStartHeight } from "@satchel-chain/x-shared/rules";
import { sessionToSend } from "./get-session.js";
import type { SessionPorts } from "./ports.js";
import { paramsAt } from "./records.js";
import { CACHED_SEATS } from "./session-suppliers.js";

const MAX_APPLICATIONS = 2000;

/** Gateways and suppliers all ask for a session as it begins, and its claims need it later. */
export function* warmUpSessions(ctx: Context, ports: SessionPorts): Generator<WarmUpTask> {
  const blockHeight = ctx.height;
  if (!isSessionStartHeight(ports.shared.paramsAt(ctx, blockHeight), blockHeight)) return;
  // More than this would push the first ones out of the cache again.
  let sessions = Math.floor(CACHED_SEATS / 2 / (Number(paramsAt(ctx, blockHeight).numSuppliersPerSession) + 1));
  let applications = MAX_APPLICATIONS;
  for (const application of ports.application.allApplications(ctx)) {
    if (applications-- === 0) return;
    for (const { serviceId } of activeApplicationServices(application, blockHeight)) {
      if (sessions-- === 0) return;
      yield (latest) =>
        sessionToSend(latest, { applicationAddress: application.address, serviceId, blockHeight }, ports);
    }
  }
}
