import {
  type Context,
  fromDuration,
  fromTimestamp,
  isFatal,
  messageOf,
  referenceDiffers,
  referenceHalts,
  type TxMessage,
  toTimestamp,
  wording,
} from "@satchel-chain/core";
import { releaseDeposits } from "./deposits.js";
import { type Proposal, ProposalStatus } from "./gen/index.js";
import { govParams } from "./params.js";
import type { GovPorts } from "./ports.js";
import { currentCount } from "./proposals.js";
import { deleteProposal, enqueue, leaveVotingQueue, saveProposal } from "./records.js";
import { depositQueue, proposals, votes, votingQueue } from "./state.js";
import { decide, tallyResultOf } from "./tally.js";
import { panicReason, REJECTED_REASON } from "./wording.js";

interface Ending {
  readonly changes: Partial<Proposal>;
  readonly result: string;
  readonly log: string;
}

const REJECTED: Ending = {
  changes: { status: ProposalStatus.REJECTED, failedReason: REJECTED_REASON },
  result: "proposal_rejected",
  log: "rejected",
};

function drop(ctx: Context, id: bigint, ports: GovPorts): void {
  deleteProposal(ctx, id);
  releaseDeposits(ctx, id, govParams.get(ctx).burnProposalDepositPrevote, ports);
  ctx.emitEvent("inactive_proposal", { proposal_id: `${id}`, proposal_result: "proposal_dropped" });
}

/** The reason is stored, so it must not be the JavaScript engine's own wording, which differs between versions. */
function failureReason(ctx: Context, message: TxMessage | undefined, error: unknown): string {
  const declared = isFatal(error) ? message && panicReason(message, error) : wording.failedMessageOf(error)?.text();
  if (declared) return declared;
  referenceDiffers(ctx, `a proposal failed, and its words for this are not known: ${messageOf(error)}`);
  const isOurs = !isFatal(error) && (error as Error | undefined)?.name === "Error";
  return isOurs ? messageOf(error) : "the message's handler panicked";
}

/** Runs all of the messages or none. Even a panic only fails the proposal. */
function execute(ctx: Context, { messages }: Proposal): Ending {
  let running = "";
  let message: TxMessage | undefined;
  let failedReason = "";
  try {
    ctx.attempt((trial) => {
      try {
        for (const [index, packed] of messages.entries()) {
          running = `msg ${index} (${packed.typeUrl})`;
          message = ctx.chain.decodeMessage(packed);
          for (const event of ctx.chain.dispatch(trial, message).events) trial.events.push(event);
        }
      } catch (error) {
        // The words may depend on what the earlier messages wrote, which is about to be undone.
        failedReason = failureReason(trial, message, error);
        throw error;
      }
    });
    return { changes: { status: ProposalStatus.PASSED }, result: "proposal_passed", log: "passed" };
  } catch {
    return {
      changes: { status: ProposalStatus.FAILED, failedReason },
      result: "proposal_failed",
      log: `passed, but ${running} failed on execution: ${failedReason}`,
    };
  }
}

function demote(ctx: Context, proposal: Proposal): Ending {
  const end = fromTimestamp(proposal.votingStartTime) + fromDuration(govParams.get(ctx).votingPeriod);
  return {
    changes: { expedited: false, votingEndTime: toTimestamp(end) },
    result: "expedited_proposal_rejected",
    log: "expedited proposal converted to regular",
  };
}

function closeVoting(ctx: Context, proposal: Proposal, ports: GovPorts): void {
  const { id, expedited } = proposal;
  const count = currentCount(ctx, id, ports);
  // As in the SDK, an expedited proposal that goes on as a regular one loses its votes too.
  votes.clear(ctx, { prefix: [id] });
  const { passes, burnsDeposits } = decide(count, ports.staking.totalBonded(ctx), govParams.get(ctx), expedited);
  const goesOn = expedited && !passes;
  if (!goesOn) releaseDeposits(ctx, id, burnsDeposits, ports);
  leaveVotingQueue(ctx, proposal);

  let ending = REJECTED;
  if (passes) ending = execute(ctx, proposal);
  if (goesOn) ending = demote(ctx, proposal);
  const tallied = { ...proposal, ...ending.changes, finalTallyResult: tallyResultOf(count) };
  saveProposal(ctx, tallied);
  enqueue(ctx, tallied);
  ctx.emitEvent("active_proposal", { proposal_id: `${id}`, proposal_result: ending.result, proposal_log: ending.log });
}

/** Drops the proposals whose deposit came too late, then closes those whose voting is over. */
export function closeDueProposals(ctx: Context, ports: GovPorts): void {
  for (const id of [...depositQueue.values(ctx, { to: [ctx.time] })]) drop(ctx, id, ports);
  for (const id of [...votingQueue.values(ctx, { to: [ctx.time] })]) {
    // One that passed a moment ago may have cancelled it.
    const proposal = proposals.get(ctx, id);
    if (proposal) closeVoting(ctx, proposal, ports);
    else referenceHalts(ctx, `proposal ${id} was cancelled in the block in which its voting ends`);
  }
}
