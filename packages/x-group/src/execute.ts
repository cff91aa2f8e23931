import {
  attemptSending,
  type Context,
  formatTime,
  fromTimestamp,
  isFatal,
  messageOf,
  type Sending,
  sdkErrors,
  send,
  type TxMessage,
} from "@satchel-chain/core";
import { readDecisionPolicy } from "./decision-policy.js";
import { expired, invalid } from "./errors.js";
import {
  EventExecSchema,
  EventProposalPrunedSchema,
  type GroupPolicyInfo,
  type Proposal,
  ProposalExecutorResult,
  ProposalStatus,
} from "./gen/index.js";
import type { GroupSettings } from "./ports.js";
import { requirePolicy, requireProposal } from "./records.js";
import { proposals } from "./state.js";
import { tally } from "./tally.js";

export function requireSignedBy(ctx: Context, policyAddress: string, messages: readonly TxMessage[]): void {
  const expected = ctx.chain.addresses.account.normalize(policyAddress);
  for (const message of messages) {
    const other = ctx.chain.signersOf(message).find((signer) => signer !== expected);
    if (other)
      throw sdkErrors.unauthorized(`${message.typeUrl} must be signed by the policy ${expected}, not by ${other}`);
  }
}

function* runMessages(
  ctx: Context,
  proposal: Proposal,
  policy: GroupPolicyInfo,
  settings: GroupSettings,
): Sending<void> {
  const earliest = fromTimestamp(proposal.submitTime) + readDecisionPolicy(policy.decisionPolicy).minExecutionPeriod;
  if (ctx.time < earliest) throw invalid(`it must wait until ${formatTime(earliest)}`);
  const latest = fromTimestamp(proposal.votingPeriodEnd) + settings.maxExecutionPeriod;
  if (ctx.time > latest) throw expired(`it could run until ${formatTime(latest)}`);

  const messages = proposal.messages.map((packed) => ctx.chain.decodeMessage(packed));
  requireSignedBy(ctx, policy.address, messages);
  for (const message of messages) {
    for (const event of (yield* send(ctx, message)).events) ctx.events.push(event);
  }
}

/** Deletes a proposal. The event is all that remains of it. */
export function prune(ctx: Context, { id, status }: Proposal, tallyResult: Proposal["finalTallyResult"]): void {
  proposals.delete(ctx, id);
  ctx.emit(EventProposalPrunedSchema, { proposalId: id, status, tallyResult });
}

/** Tallies the proposal if it is open, and runs it if it is accepted. If its messages fail, it can be tried again. */
export function* execute(ctx: Context, proposalId: bigint, settings: GroupSettings): Sending<ProposalExecutorResult> {
  const stored = requireProposal(ctx, proposalId);
  const isOpen = stored.status === ProposalStatus.SUBMITTED;
  if (!isOpen && stored.status !== ProposalStatus.ACCEPTED) {
    throw invalid(`proposal ${proposalId} is ${ProposalStatus[stored.status]}`);
  }
  const policy = requirePolicy(ctx, stored.groupPolicyAddress);
  const proposal = isOpen ? tally(ctx, stored, policy) : stored;

  let result = proposal.executorResult;
  let logs = "";
  if (proposal.status === ProposalStatus.ACCEPTED && result !== ProposalExecutorResult.SUCCESS) {
    try {
      yield* attemptSending(ctx, (trial) => runMessages(trial, proposal, policy, settings));
      result = ProposalExecutorResult.SUCCESS;
    } catch (error) {
      if (isFatal(error)) throw error;
      result = ProposalExecutorResult.FAILURE;
      logs = `proposal ${proposalId} failed: ${messageOf(error)}`;
    }
  }

  if (result === ProposalExecutorResult.SUCCESS) prune(ctx, proposal, proposal.finalTallyResult);
  else proposals.update(ctx, { ...proposal, executorResult: result });
  ctx.emit(EventExecSchema, { proposalId, result, logs });
  return result;
}
