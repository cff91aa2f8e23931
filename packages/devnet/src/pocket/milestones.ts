import {
  claimWindowOpenHeight,
  nextSessionStartHeight,
  proofWindowOpenHeight,
  sessionEndHeight,
  sessionStartHeight,
  settlementHeight,
} from "@satchel-chain/x-shared/rules";
import type { Params } from "@satchel-chain/x-shared/types";
import type { DevNode } from "../node.js";
import { pocketKeepers } from "./keepers.js";

/** What follows a session, in order. */
export type Milestone = "session" | "claim-window" | "proof-window" | "settlement";

const RULES: Readonly<Record<Milestone, (params: Params, height: bigint) => bigint>> = {
  session: nextSessionStartHeight,
  "claim-window": claimWindowOpenHeight,
  "proof-window": proofWindowOpenHeight,
  settlement: settlementHeight,
};

/** The first block of a milestone, for the session that holds `height`. */
export function milestoneHeight(node: DevNode, milestone: Milestone, height: bigint): bigint {
  if (!Object.hasOwn(RULES, milestone)) {
    throw new Error(`${JSON.stringify(milestone)} is none of ${Object.keys(RULES).join(", ")}`);
  }
  return RULES[milestone](pocketKeepers(node).shared.paramsAt(node.app.context(), height), height);
}

/** For the oldest session that has relays or claims and is yet to get there, or else for the present one. */
export function nextMilestone(node: DevNode, milestone: Milestone, hasRelays: (end: bigint) => boolean): bigint {
  const { shared, proof } = pocketKeepers(node);
  const ctx = node.app.context();
  const previousEnd = (height: bigint): bigint => sessionStartHeight(shared.paramsAt(ctx, height), height) - 1n;
  let chosen = sessionEndHeight(shared.paramsAt(ctx, ctx.height), ctx.height);
  for (let end = previousEnd(ctx.height); end > 0n; end = previousEnd(end)) {
    if (milestoneHeight(node, milestone, end) <= ctx.height) break;
    if (hasRelays(end) || proof.claimsEndingAt(ctx, end).length > 0) chosen = end;
  }
  return milestoneHeight(node, milestone, chosen);
}
