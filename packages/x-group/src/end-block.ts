import { type Context, referenceHalts } from "@satchel-chain/core";
import { invalidDecimal } from "./errors.js";
import { prune } from "./execute.js";
import { type Proposal, ProposalStatus } from "./gen/index.js";
import type { GroupPorts } from "./ports.js";
import { deleteVotes, requirePolicy } from "./records.js";
import { proposals, proposalsByVotingEnd } from "./state.js";
import { isDecided, tally } from "./tally.js";

function close(ctx: Context, proposal: Proposal): void {
  const tallied = tally(ctx, proposal, requirePolicy(ctx, proposal.groupPolicyAddress));
  try {
    proposals.update(ctx, tallied);
  } catch (error) {
    if (!invalidDecimal.is(error)) throw error;
    referenceHalts(ctx, `a count of the votes on the group proposal ${proposal.id} is below zero`);
    proposals.update(ctx, { ...proposal, status: ProposalStatus.REJECTED });
  }
}

/** Tallies the proposals whose voting is over, and deletes those that can no longer run. It executes none. */
export function closeDueProposals(ctx: Context, { settings }: GroupPorts): void {
  for (const proposal of [...proposalsByVotingEnd.rows(ctx, { before: ctx.time })]) {
    if (proposal.status === ProposalStatus.SUBMITTED) {
      close(ctx, proposal);
    } else if (!isDecided(proposal)) {
      deleteVotes(ctx, proposal.id);
      prune(ctx, proposal, undefined);
    }
  }
  for (const proposal of [...proposalsByVotingEnd.rows(ctx, { before: ctx.time - settings.maxExecutionPeriod })]) {
    prune(ctx, proposal, proposal.finalTallyResult);
  }
}
