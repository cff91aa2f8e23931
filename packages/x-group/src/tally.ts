import { type Context, fromTimestamp, isFatal, make, messageOf } from "@satchel-chain/core";
import { decide, readDecisionPolicy } from "./decision-policy.js";
import {
  EventTallyErrorSchema,
  type GroupPolicyInfo,
  type Proposal,
  ProposalStatus,
  type TallyResult,
  TallyResultSchema,
  VoteOption,
} from "./gen/index.js";
import { deleteVotes, requireGroup } from "./records.js";
import { members, votesByProposal } from "./state.js";
import * as weight from "./weight.js";

export const isDecided = ({ status }: Proposal): boolean =>
  status === ProposalStatus.ACCEPTED || status === ProposalStatus.REJECTED;

const COUNTS = {
  [VoteOption.YES]: "yesCount",
  [VoteOption.ABSTAIN]: "abstainCount",
  [VoteOption.NO]: "noCount",
  [VoteOption.NO_WITH_VETO]: "noWithVetoCount",
} as const;

/** Votes count with their members' weights of today, and not at all once a member has left. */
export function countVotes(ctx: Context, proposalId: bigint, groupId: bigint): TallyResult {
  const sums = { yesCount: weight.ZERO, abstainCount: weight.ZERO, noCount: weight.ZERO, noWithVetoCount: weight.ZERO };
  for (const { voter, option } of votesByProposal.rows(ctx, { prefix: proposalId })) {
    const member = members.stored.get(ctx, [groupId, voter])?.member;
    if (!member || option === VoteOption.UNSPECIFIED) continue;
    // The SDK keeps the sums as text, and cannot read one again that a weight such as `.-5` has taken below zero.
    for (const sum of Object.values(sums)) if (sum.units < 0n) weight.parse(weight.format(sum));
    sums[COUNTS[option]] = weight.add(sums[COUNTS[option]], weight.parsePositive(member.weight));
  }
  return make(
    TallyResultSchema,
    Object.fromEntries(Object.entries(sums).map(([count, sum]) => [count, weight.format(sum)])),
  );
}

function decided(ctx: Context, proposal: Proposal, policy: GroupPolicyInfo): Proposal | undefined {
  const { totalWeight } = requireGroup(ctx, policy.groupId);
  try {
    const finalTallyResult = countVotes(ctx, proposal.id, policy.groupId);
    const decision = decide(readDecisionPolicy(policy.decisionPolicy), finalTallyResult, totalWeight);
    if (decision === "open" && ctx.time <= fromTimestamp(proposal.votingPeriodEnd)) return undefined;
    return {
      ...proposal,
      finalTallyResult,
      status: decision === "accepted" ? ProposalStatus.ACCEPTED : ProposalStatus.REJECTED,
    };
  } catch (error) {
    if (isFatal(error)) throw error;
    ctx.emit(EventTallyErrorSchema, { proposalId: proposal.id, errorMessage: messageOf(error) });
    return { ...proposal, status: ProposalStatus.REJECTED };
  }
}

/** The proposal as the votes leave it, for the caller to store. Once it is decided, its votes are deleted. */
export function tally(ctx: Context, proposal: Proposal, policy: GroupPolicyInfo): Proposal {
  const result = decided(ctx, proposal, policy);
  if (result) deleteVotes(ctx, proposal.id);
  return result ?? proposal;
}
