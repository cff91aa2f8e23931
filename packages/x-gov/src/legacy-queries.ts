import { dec, type Init, type QueryServer, sdkErrors, unpack } from "@satchel-chain/core";
import type * as legacy from "./gen/cosmos.gov.v1beta1.js";
import { type Deposit, MsgExecLegacyContentSchema, type Proposal, type TallyResult, type Vote } from "./gen/index.js";
import { govParams } from "./params.js";
import type { GovPorts } from "./ports.js";
import * as current from "./queries.js";

const legacyTally = (tally: TallyResult | undefined): Init<legacy.TallyResult> => ({
  yes: tally?.yesCount,
  abstain: tally?.abstainCount,
  no: tally?.noCount,
  noWithVeto: tally?.noWithVetoCount,
});

function legacyProposal(proposal: Proposal): Init<legacy.Proposal> {
  const { id, messages, totalDeposit, submitTime, depositEndTime, votingStartTime, votingEndTime } = proposal;
  if (messages.length !== 1) {
    throw sdkErrors.invalidType(`proposal ${id} has ${messages.length} messages, which only cosmos.gov.v1 can show`);
  }
  return {
    ...{ totalDeposit, submitTime, depositEndTime, votingStartTime, votingEndTime },
    proposalId: id,
    content: unpack(messages[0], MsgExecLegacyContentSchema)?.content ?? messages[0],
    status: proposal.status as number,
    finalTallyResult: legacyTally(proposal.finalTallyResult),
  };
}

const legacyVote = ({ proposalId, voter, options }: Vote): Init<legacy.Vote> => ({
  proposalId,
  voter,
  options: options.map(({ option, weight }) => ({ option: option as number, weight: dec.toField(dec.parse(weight)) })),
});

const legacyDeposit = ({ proposalId, depositor, amount }: Deposit): Init<legacy.Deposit> => ({
  proposalId,
  depositor,
  amount,
});

const ratioBytes = (ratio: string): Uint8Array => dec.toBytesField(dec.parse(ratio));

/** `cosmos.gov.v1beta1`, which wallets and explorers still ask. */
export const legacyQueries: QueryServer<typeof legacy.Query, GovPorts> = {
  proposal: (ctx, request) => ({ proposal: legacyProposal(current.findProposal(ctx, request)) }),
  vote: (ctx, request) => ({ vote: legacyVote(current.findVote(ctx, request)) }),
  deposit: (ctx, request) => ({ deposit: legacyDeposit(current.findDeposit(ctx, request)) }),
  tallyResult: (ctx, request, ports) => ({ tally: legacyTally(current.findTally(ctx, request, ports)) }),
  proposals(ctx, request) {
    const { items, pagination } = current.findProposals(ctx, request);
    return { proposals: items.map(legacyProposal), pagination };
  },
  votes(ctx, request) {
    const { items, pagination } = current.findVotes(ctx, request);
    return { votes: items.map(legacyVote), pagination };
  },
  deposits(ctx, request) {
    const { items, pagination } = current.findDeposits(ctx, request);
    return { deposits: items.map(legacyDeposit), pagination };
  },
  params(ctx, { paramsType }) {
    const { tallyParams, ...others } = current.paramsGroup(govParams.get(ctx), paramsType);
    if (!tallyParams) return others;
    const { quorum, threshold, vetoThreshold } = tallyParams;
    return {
      tallyParams: {
        quorum: ratioBytes(quorum),
        threshold: ratioBytes(threshold),
        vetoThreshold: ratioBytes(vetoThreshold),
      },
    };
  },
};
