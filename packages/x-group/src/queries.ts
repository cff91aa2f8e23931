import type { Context, KeyPrefix, Ordered, Page, QueryServer } from "@satchel-chain/core";
import type { PageRequest } from "@satchel-chain/core/types/cosmos.base.query.v1beta1";
import { invalid } from "./errors.js";
import { ProposalStatus, type Query } from "./gen/index.js";
import { found, requireGroup, requirePolicy, requireProposal } from "./lookups.js";
import * as stored from "./state.js";
import { countVotes } from "./tally.js";

/** A page under the name that the reply has for it. The SDK's module ignores `reverse`. */
function listed<Name extends string, By, K, V>(
  ctx: Context,
  name: Name,
  source: Ordered<By, K, V>,
  prefix: KeyPrefix<By> | undefined,
  request: { readonly pagination?: PageRequest | undefined },
): Record<Name, V[]> & Pick<Page<V>, "pagination"> {
  const { items, pagination } = source.page(ctx, request.pagination && { ...request.pagination, reverse: false }, {
    prefix,
  });
  return { ...({ [name]: items } as Record<Name, V[]>), pagination };
}

export const groupQueries: QueryServer<typeof Query> = {
  groupInfo: (ctx, { groupId }) => ({ info: requireGroup(ctx, groupId) }),
  groupPolicyInfo: (ctx, { address }) => ({ info: requirePolicy(ctx, address) }),
  proposal: (ctx, { proposalId }) => ({ proposal: requireProposal(ctx, proposalId) }),
  voteByProposalVoter: (ctx, { proposalId, voter }) => ({
    vote: found(stored.votes.get(ctx, [proposalId, voter]), `the vote of ${voter} on proposal ${proposalId}`),
  }),

  groups: (ctx, request) => listed(ctx, "groups", stored.groups, undefined, request),
  groupsByAdmin: (ctx, request) => listed(ctx, "groups", stored.groupsByAdmin, request.admin, request),
  groupMembers: (ctx, request) => listed(ctx, "members", stored.members, [request.groupId], request),
  groupPoliciesByGroup: (ctx, request) =>
    listed(ctx, "groupPolicies", stored.policiesByGroup, request.groupId, request),
  groupPoliciesByAdmin: (ctx, request) => listed(ctx, "groupPolicies", stored.policiesByAdmin, request.admin, request),
  proposalsByGroupPolicy: (ctx, request) =>
    listed(ctx, "proposals", stored.proposalsByPolicy, request.address, request),
  votesByProposal: (ctx, request) => listed(ctx, "votes", stored.votes, [request.proposalId], request),
  votesByVoter: (ctx, request) => listed(ctx, "votes", stored.votesByVoter, request.voter, request),
  groupsByMember(ctx, request) {
    const { seats, pagination } = listed(ctx, "seats", stored.membersByAccount, request.address, request);
    return { groups: seats.map(({ groupId }) => requireGroup(ctx, groupId)), pagination };
  },

  tallyResult(ctx, { proposalId }) {
    const proposal = requireProposal(ctx, proposalId);
    if (stored.isDecided(proposal)) return { tally: proposal.finalTallyResult };
    if (proposal.status !== ProposalStatus.SUBMITTED) throw invalid(`proposal ${proposalId} was withdrawn or aborted`);
    return { tally: countVotes(ctx, proposalId, requirePolicy(ctx, proposal.groupPolicyAddress).groupId) };
  },
};
