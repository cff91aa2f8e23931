import { type Context, fromTimestamp, type MsgHandler, make, sending, toTimestamp } from "@satchel-chain/core";
import { empty, expired, invalid } from "../errors.js";
import { execute } from "../execute.js";
import {
  EventVoteSchema,
  Exec,
  type MsgVote,
  type MsgVoteResponse,
  ProposalStatus,
  VoteOption,
  VoteSchema,
} from "../gen/index.js";
import type { GroupPorts } from "../ports.js";
import { requireGroup, requirePolicy, requireProposal } from "../records.js";
import { members, votes } from "../state.js";
import { requireCodedAddress, requireId, requireShort } from "./checks.js";

/** A vote cannot be changed. */
export function castVote(
  ctx: Context,
  { proposalId, voter, option, metadata }: Omit<MsgVote, "$typeName" | "exec">,
): void {
  const proposal = requireProposal(ctx, proposalId);
  if (proposal.status !== ProposalStatus.SUBMITTED) throw invalid(`proposal ${proposalId} is no longer open`);
  if (ctx.time > fromTimestamp(proposal.votingPeriodEnd)) throw expired(`voting on proposal ${proposalId}`);
  const group = requireGroup(ctx, requirePolicy(ctx, proposal.groupPolicyAddress).groupId);
  members.require(ctx, [group.id, voter]);
  votes.create(ctx, make(VoteSchema, { proposalId, voter, option, metadata, submitTime: toTimestamp(ctx.time) }));
  ctx.emit(EventVoteSchema, { proposalId });
}

export const vote: MsgHandler<MsgVote, MsgVoteResponse, GroupPorts> = {
  handle: sending(function* (ctx, msg, { settings }) {
    requireId("proposal", msg.proposalId);
    if (msg.option === VoteOption.UNSPECIFIED) throw empty("the vote's option");
    if (!(msg.option in VoteOption)) throw invalid(`the option ${msg.option}`);
    requireShort("metadata", msg.metadata, settings);
    requireCodedAddress(ctx, "voter", msg.voter);
    castVote(ctx, msg);
    if (msg.exec === Exec.TRY) yield* execute(ctx, msg.proposalId, settings);
  }),
};
