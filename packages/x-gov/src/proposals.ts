import { type Context, fromTimestamp, moduleAddress } from "@satchel-chain/core";
import { type Proposal, ProposalStatus } from "./gen/index.js";
import type { GovPorts } from "./ports.js";
import { GOV, proposals, votes, votingEnds } from "./state.js";
import { type Count, countVotes } from "./tally.js";

export const govAddress = (ctx: Context): string => moduleAddress(ctx.chain.addresses, GOV);

export const isOpen = ({ status }: Proposal): boolean =>
  status === ProposalStatus.DEPOSIT_PERIOD || status === ProposalStatus.VOTING_PERIOD;

/** The error has no code, as in the SDK. */
export function requireProposal(ctx: Context, id: bigint): Proposal {
  const proposal = proposals.get(ctx, id);
  if (!proposal) throw new Error(`there is no proposal ${id}`);
  return proposal;
}

export function saveProposal(ctx: Context, proposal: Proposal): void {
  proposals.set(ctx, proposal.id, proposal);
  if (proposal.status === ProposalStatus.VOTING_PERIOD)
    votingEnds.set(ctx, proposal.id, fromTimestamp(proposal.votingEndTime));
  else if (proposal.votingEndTime) votingEnds.delete(ctx, proposal.id);
}

export function deleteProposal(ctx: Context, id: bigint): void {
  proposals.delete(ctx, id);
  votingEnds.delete(ctx, id);
  votes.clear(ctx, { prefix: [id] });
}

/** The votes so far, weighed by today's stakes. */
export function currentCount(ctx: Context, id: bigint, { staking }: GovPorts): Count {
  const { account, validator } = ctx.chain.addresses;
  const ballots = [...votes.values(ctx, { prefix: [id] })].map(({ voter, options }) => ({
    operator: validator.fromBinary(account.toBinary(voter)),
    options,
    delegations: staking.delegatorDelegations(ctx, voter),
  }));
  return countVotes(staking.bondedValidatorsByPower(ctx), ballots);
}
