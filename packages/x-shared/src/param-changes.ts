import { type Context, isFatal, messageOf } from "@satchel-chain/core";
import type { Params } from "./gen/index.js";
import { sharedKeeper } from "./keeper.js";
import { sharedParams } from "./params.js";
import { nextSessionStartHeight, sessionNumber } from "./sessions.js";
import { paramsHistory } from "./state.js";
import { hasSameTiming } from "./windows.js";

const anchored = (params: Params, sessionGridAnchorHeight: bigint, sessionNumberAtAnchor: bigint): Params => ({
  ...params,
  sessionGridAnchorHeight,
  sessionNumberAtAnchor,
});

const withAnchorOf = (params: Params, other: Params): Params =>
  anchored(params, other.sessionGridAnchorHeight, other.sessionNumberAtAnchor);

/**
 * Records new parameters for the next session. They are also live at once, unless they change the timing.
 * As in pocketd, a later change in the same session replaces one that is still waiting.
 */
export function scheduleParams(ctx: Context, next: Params): void {
  const live = sharedParams.get(ctx);
  if (paramsHistory.isEmpty(ctx)) paramsHistory.record(ctx, 1n, anchored(live, 1n, 1n));

  const current = sharedKeeper.paramsAt(ctx, ctx.height);
  const start = nextSessionStartHeight(current, ctx.height);
  const scheduled =
    next.numBlocksPerSession === current.numBlocksPerSession
      ? withAnchorOf(next, current)
      : anchored(next, start, sessionNumber(current, ctx.height) + 1n);
  paramsHistory.record(ctx, start, scheduled);

  if (hasSameTiming(next, live)) sharedParams.set(ctx, withAnchorOf(next, live));
}

/** Makes live the parameters that take effect in this block. It must run after every end blocker that reads them. */
export function promoteParams(ctx: Context): void {
  const due = paramsHistory.startingAt(ctx, ctx.height);
  if (!due) return;
  try {
    // A genesis file's history is not checked on the way in.
    sharedParams.validate(due, ctx.chain);
  } catch (error) {
    if (isFatal(error)) throw error;
    ctx.logger.error({ reason: messageOf(error) }, "the scheduled parameters are invalid; the live ones stay");
    return;
  }
  sharedParams.set(ctx, due);
}
