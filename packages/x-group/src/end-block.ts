import type { Context } from "@satchel-chain/core";
import { prune } from "./execute.js";
import { ProposalStatus } from "./gen/index.js";
import { requirePolicy } from "./lookups.js";
import type { GroupPorts } from "./ports.js";
import { decidedByEnd, proposals, undecidedByEnd, votes } from "./state.js";
import { tally } from "./tally.js";

/** Tallies the proposals whose voting is over, and deletes those that can no longer run. It executes none. */
export function closeDueProposals(ctx: Context, { settings }: GroupPorts): void {
  for (const proposal of [...undecidedByEnd.values(ctx, { before: ctx.time })]) {
    if (proposal.status === ProposalStatus.SUBMITTED) {
      proposals.set(ctx, proposal.id, tally(ctx, proposal, requirePolicy(ctx, proposal.groupPolicyAddress)));
    } else {
      votes.clear(ctx, { prefix: [proposal.id] });
      prune(ctx, proposal, undefined);
    }
  }
  for (const proposal of [...decidedByEnd.values(ctx, { before: ctx.time - settings.maxExecutionPeriod })]) {
    prune(ctx, proposal, proposal.finalTallyResult);
  }
}
