import { dec, type MsgServer, make, pack, panic, unpack } from "@satchel-chain/core";
import { invalidContent } from "../errors.js";
import { type Msg, TextProposalSchema } from "../gen/cosmos.gov.v1beta1.js";
import * as current from "../gen/index.js";
import type { GovPorts } from "../ports.js";
import { govAddress } from "../proposals.js";
import { requireAtMost } from "./checks.js";
import { deposit } from "./deposit.js";
import { requireKnownContent } from "./exec-legacy-content.js";
import { submitProposal } from "./submit-proposal.js";
import { vote, voteWeighted } from "./vote.js";

const MAX_TITLE_BYTES = 140;
const MAX_DESCRIPTION_BYTES = 10_000;

/** The messages of `cosmos.gov.v1beta1`, which wallets still send. Each runs as its counterpart in `cosmos.gov.v1`. */
export const legacyMsgServer: MsgServer<typeof Msg, GovPorts> = {
  submitProposal: {
    validate: ({ content }) => requireKnownContent(content),
    handle(ctx, { content, initialDeposit, proposer }, ports) {
      const text = unpack(content, TextProposalSchema);
      if (!text) throw panic("the proposal has no content");
      const { title, description: summary } = text;
      if (title.trim() === "" || summary === "") throw invalidContent("it needs a title and a description");
      requireAtMost(MAX_TITLE_BYTES, "title", title, invalidContent);
      requireAtMost(MAX_DESCRIPTION_BYTES, "description", summary, invalidContent);

      const messages = [pack(current.MsgExecLegacyContentSchema, { content, authority: govAddress(ctx) })];
      const msg = make(current.MsgSubmitProposalSchema, { messages, initialDeposit, proposer, title, summary });
      return { proposalId: submitProposal.handle(ctx, msg, ports)?.proposalId };
    },
  },
  vote: {
    handle(ctx, { proposalId, voter, option }, ports) {
      vote.handle(ctx, make(current.MsgVoteSchema, { proposalId, voter, option: option as number }), ports);
    },
  },
  voteWeighted: {
    handle(ctx, msg, ports) {
      const { proposalId, voter } = msg;
      const options = msg.options.map(({ option, weight }) => ({
        option: option as number,
        weight: dec.format(dec.fromField(weight)),
      }));
      voteWeighted.handle(ctx, make(current.MsgVoteWeightedSchema, { proposalId, voter, options }), ports);
    },
  },
  deposit: {
    handle(ctx, { proposalId, depositor, amount }, ports) {
      deposit.handle(ctx, make(current.MsgDepositSchema, { proposalId, depositor, amount }), ports);
    },
  },
};
