import type { Context } from "@satchel-chain/core";
import type { Claim } from "@satchel-chain/x-proof/types";
import { sessionEndToProofWindowCloseBlocks as windowBlocks } from "@satchel-chain/x-shared/rules";
import type { TokenomicsPorts } from "../ports.js";
import { oncePerKey } from "./settlement.js";

/** The session ends that may be due: by the live windows, and by older ones under which a session may still be open. */
function candidateEndHeights(ctx: Context, { shared }: TokenomicsPorts): bigint[] {
  const dueEnd = (blocks: bigint): bigint => ctx.height - blocks - 1n;
  const ends = new Set([dueEnd(windowBlocks(shared.getParams(ctx)))]);
  let replacedAt = ctx.height + 1n;
  for (const { effectiveHeight, params } of shared.paramsHistoryBack(ctx, ctx.height)) {
    const end = dueEnd(windowBlocks(params));
    if (end < replacedAt) ends.add(end);
    replacedAt = effectiveHeight;
  }
  return [...ends].filter((end) => end >= 0n);
}

/** The claims whose proof window, by the parameters at their session's end, has closed. */
export function collectDueClaims(ctx: Context, ports: TokenomicsPorts): Claim[] {
  const hasClosed = oncePerKey((end: bigint) => ctx.height > end + windowBlocks(ports.shared.paramsAt(ctx, end)));
  return candidateEndHeights(ctx, ports)
    .flatMap((end) => ports.proof.claimsEndingAt(ctx, end))
    .filter(({ sessionHeader }) => hasClosed(sessionHeader?.sessionEndBlockHeight ?? 0n));
}
