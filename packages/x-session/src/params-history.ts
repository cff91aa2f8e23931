import type { Context } from "@satchel-chain/core";
import { nextSessionStartHeight } from "@satchel-chain/x-shared/rules";
import type { Params } from "./gen/index.js";
import { sessionParams } from "./params.js";
import type { SessionPorts } from "./ports.js";
import { paramsHistory } from "./state.js";

/** As in pocketd, a height before the first recorded change gets the latest parameters. */
export function paramsAt(ctx: Context, height: bigint): Params {
  return paramsHistory.at(ctx, height) ?? sessionParams.get(ctx);
}

/** Queries show the change at once, and sessions use it from the next one on. */
export function changeParams(ctx: Context, next: Params, { shared }: SessionPorts): void {
  if (paramsHistory.isEmpty(ctx)) paramsHistory.record(ctx, ctx.height, sessionParams.get(ctx));
  paramsHistory.record(ctx, nextSessionStartHeight(shared.paramsAt(ctx, ctx.height), ctx.height), next);
  sessionParams.set(ctx, next);
}
