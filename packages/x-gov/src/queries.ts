import { type Context, type Page, type QueryServer, statusError, withStatus } from "@satchel-chain/core";
import type { PageRequest } from "@satchel-chain/core/types/cosmos.base.query.v1beta1";
import {
  type Deposit,
  type Params,
  type Proposal,
  ProposalStatus,
  type Query,
  type TallyResult,
  type Vote,
} from "./gen/index.js";
import { govParams } from "./params.js";
import type { GovPorts } from "./ports.js";
import { currentCount, isOpen } from "./proposals.js";
import { constitution, deposits, proposals, votes } from "./state.js";
import { tallyResultOf } from "./tally.js";

// Both versions of the query service are answered from these look-ups.

interface ById {
  readonly proposalId: bigint;
}
interface Paged {
  readonly pagination?: PageRequest | undefined;
}
interface ProposalFilter extends Paged {
  readonly proposalStatus: number;
  readonly voter: string;
  readonly depositor: string;
}

function idOf({ proposalId }: ById): bigint {
  if (proposalId === 0n) throw statusError("InvalidArgument", "proposal ids start at 1");
  return proposalId;
}

function keyOf(request: ById, role: string, address: string): [bigint, string] {
  const id = idOf(request);
  if (address === "") throw statusError("InvalidArgument", `the ${role} is missing`);
  return [id, address];
}

export function findProposal(ctx: Context, request: ById): Proposal {
  const proposal = proposals.get(ctx, idOf(request));
  if (!proposal) throw statusError("NotFound", `there is no proposal ${request.proposalId}`);
  return proposal;
}

export function findProposals(
  ctx: Context,
  { proposalStatus, voter, depositor, pagination }: ProposalFilter,
): Page<Proposal> {
  const isAnyStatus = proposalStatus < ProposalStatus.DEPOSIT_PERIOD || proposalStatus > ProposalStatus.FAILED;
  const filter = ({ id, status }: Proposal): boolean =>
    // Both are looked up, so that either's bad address is an error.
    [voter === "" || votes.has(ctx, [id, voter]), depositor === "" || deposits.has(ctx, [id, depositor])].every(
      Boolean,
    ) &&
    (isAnyStatus || status === proposalStatus);
  return withStatus("Internal", () => proposals.page(ctx, pagination, { filter, rawOffset: true }));
}

export function findVote(ctx: Context, request: ById & { readonly voter: string }): Vote {
  const vote = votes.get(ctx, keyOf(request, "voter", request.voter));
  // Not NotFound, in the SDK.
  if (!vote) throw statusError("InvalidArgument", `${request.voter} has no vote on proposal ${request.proposalId}`);
  return vote;
}

export function findDeposit(ctx: Context, request: ById & { readonly depositor: string }): Deposit {
  const deposit = deposits.get(ctx, keyOf(request, "depositor", request.depositor));
  if (!deposit) throw statusError("NotFound", `${request.depositor} has no deposit on proposal ${request.proposalId}`);
  return deposit;
}

export function findVotes(ctx: Context, request: ById & Paged): Page<Vote> {
  const id = idOf(request);
  return withStatus("Internal", () => votes.page(ctx, request.pagination, { prefix: [id], rawOffset: true }));
}

export function findDeposits(ctx: Context, request: ById & Paged): Page<Deposit> {
  const id = idOf(request);
  return withStatus("Internal", () => deposits.page(ctx, request.pagination, { prefix: [id], rawOffset: true }));
}

export function findTally(ctx: Context, request: ById, ports: GovPorts): TallyResult | undefined {
  const proposal = findProposal(ctx, request);
  return isOpen(proposal) ? tallyResultOf(currentCount(ctx, proposal.id, ports)) : proposal.finalTallyResult;
}

interface ParamsGroup {
  readonly depositParams?: Pick<Params, "minDeposit" | "maxDepositPeriod">;
  readonly votingParams?: Pick<Params, "votingPeriod">;
  readonly tallyParams?: Pick<Params, "quorum" | "threshold" | "vetoThreshold">;
}

/** The parameters as they were grouped before there was one message for all. */
export function paramsGroup(params: Params, name: string): ParamsGroup {
  const { minDeposit, maxDepositPeriod, votingPeriod, quorum, threshold, vetoThreshold } = params;
  if (name === "deposit") return { depositParams: { minDeposit, maxDepositPeriod } };
  if (name === "voting") return { votingParams: { votingPeriod } };
  if (name === "tallying") return { tallyParams: { quorum, threshold, vetoThreshold } };
  throw statusError("InvalidArgument", `${JSON.stringify(name)} is not deposit, voting or tallying`);
}

export const govQueries: QueryServer<typeof Query, GovPorts> = {
  constitution: (ctx) => ({ constitution: constitution.get(ctx) ?? "" }),
  proposal: (ctx, request) => ({ proposal: findProposal(ctx, request) }),
  vote: (ctx, request) => ({ vote: findVote(ctx, request) }),
  deposit: (ctx, request) => ({ deposit: findDeposit(ctx, request) }),
  tallyResult: (ctx, request, ports) => ({ tally: findTally(ctx, request, ports) }),
  proposals(ctx, request) {
    const { items, pagination } = findProposals(ctx, request);
    return { proposals: items, pagination };
  },
  votes(ctx, request) {
    const { items, pagination } = findVotes(ctx, request);
    return { votes: items, pagination };
  },
  deposits(ctx, request) {
    const { items, pagination } = findDeposits(ctx, request);
    return { deposits: items, pagination };
  },
  params(ctx, { paramsType }) {
    const params = govParams.get(ctx);
    return paramsType === "" ? { params } : { params, ...paramsGroup(params, paramsType) };
  },
};
