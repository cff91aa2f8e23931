import type { CliHints } from "@satchel-chain/core";

export const govCli: CliHints = {
  tx: {
    submitProposal: { summary: "Propose messages for the governance account to send" },
    deposit: { summary: "Add to a proposal's deposit", args: ["proposal_id", "amount..."], example: "1 5000000upokt" },
    vote: { summary: "Vote yes, no, no_with_veto or abstain", args: ["proposal_id", "option"], example: "1 yes" },
    voteWeighted: {
      name: "weighted-vote",
      summary: "Split a vote between options",
      example: "1 yes=0.7,abstain=0.3",
    },
    cancelProposal: {
      summary: "Withdraw your proposal, forfeiting part of its deposits",
      args: ["proposal_id"],
      example: "1",
    },
    execLegacyContent: { summary: "Pass an old-style text proposal (governance only)" },
    updateParams: {
      name: "update-params-proposal",
      route: "proposal",
      summary: "Replace all governance parameters, by a proposal",
      args: ["params"],
      example: "params.json --title Title --summary Why --deposit 1000000upokt --from alice",
    },
  },
  query: {
    constitution: { summary: "Show the chain's constitution" },
    params: { summary: "Show the governance parameters", args: ["params_type?"] },
    proposal: { aliases: ["proposer"], summary: "Show a proposal", args: ["proposal_id"], example: "1" },
    proposals: { summary: "List proposals, by status, voter or depositor", example: "--proposal-status voting-period" },
    vote: { summary: "Show one vote on an open proposal", args: ["proposal_id", "voter"], example: "1 pokt1..." },
    votes: { summary: "List the votes on an open proposal", args: ["proposal_id"], example: "1" },
    deposit: {
      summary: "Show one deposit on an open proposal",
      args: ["proposal_id", "depositor"],
      example: "1 pokt1...",
    },
    deposits: { summary: "List the deposits on an open proposal", args: ["proposal_id"], example: "1" },
    tallyResult: {
      name: "tally",
      summary: "Show a proposal's count, running or final",
      args: ["proposal_id"],
      example: "1",
    },
  },
};
