import { type Context, type MsgHandler, make, pack, sending, type TxMessage, toTimestamp } from "@satchel-chain/core";
import { statedHeadings } from "@satchel-chain/x-gov/rules";
import { readDecisionPolicy } from "../decision-policy.js";
import { empty, unauthorized } from "../errors.js";
import { execute, requireSignedBy } from "../execute.js";
import {
  EventSubmitProposalSchema,
  Exec,
  type MsgSubmitProposal,
  type MsgSubmitProposalResponse,
  ProposalExecutorResult,
  ProposalSchema,
  ProposalStatus,
  VoteOption,
} from "../gen/index.js";
import type { GroupPorts, GroupSettings } from "../ports.js";
import { requireGroup, requirePolicy, takeId } from "../records.js";
import { members, proposalSequence, proposals } from "../state.js";
import { distinctAddresses, requireAddress, requireExecutable, requireShort } from "./checks.js";
import { castVote } from "./vote.js";

export const SUMMARY_LENGTH_FACTOR = 40;
const GAS_PER_PROPOSER = 20;

/** Gives the proposed messages, decoded. */
function checkForm(ctx: Context, msg: MsgSubmitProposal, settings: GroupSettings): TxMessage[] {
  if (msg.proposers.length === 0) throw empty("the proposers");
  msg.proposers.forEach(distinctAddresses(ctx, "proposer"));
  requireAddress(ctx, "group policy", msg.groupPolicyAddress);
  requireShort("title", msg.title, settings);
  requireShort("summary", msg.summary, settings, SUMMARY_LENGTH_FACTOR);
  requireShort("metadata", msg.metadata, settings);
  const stated = statedHeadings(msg.metadata);
  if (stated && (stated.title !== msg.title || stated.summary !== msg.summary)) {
    throw new Error("the metadata must have the proposal's own title and summary");
  }
  const messages = msg.messages.map((packed) => ctx.chain.decodeMessage(packed));
  for (const message of messages) ctx.chain.validate(message);
  return messages;
}

export const submitProposal: MsgHandler<MsgSubmitProposal, MsgSubmitProposalResponse, GroupPorts> = {
  handle: sending(function* (ctx, msg, { settings }) {
    const { groupPolicyAddress, proposers, metadata, title, summary } = msg;
    const decoded = checkForm(ctx, msg, settings);
    const policy = requirePolicy(ctx, groupPolicyAddress);
    const group = requireGroup(ctx, policy.groupId);
    const outsider = proposers.find((proposer) => !members.stored.has(ctx, [group.id, proposer]));
    if (outsider) throw unauthorized(`${outsider} is not in group ${group.id}`);
    requireSignedBy(ctx, groupPolicyAddress, decoded);
    const decision = readDecisionPolicy(policy.decisionPolicy);
    requireExecutable(decision, settings);

    const proposalId = takeId(ctx, proposalSequence);
    const proposal = make(ProposalSchema, {
      ...{ groupPolicyAddress, proposers, metadata, title, summary },
      messages: decoded.map(({ schema, message }) => pack(schema, message)),
      id: proposalId,
      submitTime: toTimestamp(ctx.time),
      votingPeriodEnd: toTimestamp(ctx.time + decision.votingPeriod),
      groupVersion: group.version,
      groupPolicyVersion: policy.version,
      status: ProposalStatus.SUBMITTED,
      executorResult: ProposalExecutorResult.NOT_RUN,
      finalTallyResult: { yesCount: "0", abstainCount: "0", noCount: "0", noWithVetoCount: "0" },
    });
    proposals.create(ctx, proposal);
    ctx.emit(EventSubmitProposalSchema, { proposalId });

    if (msg.exec === Exec.TRY) {
      for (const voter of proposers) {
        ctx.gas.consume(GAS_PER_PROPOSER, "vote on proposal");
        castVote(ctx, { proposalId, voter, option: VoteOption.YES, metadata: "" });
      }
      yield* execute(ctx, proposalId, settings);
    }
    return { proposalId };
  }),
};
