import type { CliHints, CommandHint } from "@satchel-chain/core";

const hint = (summary: string, args: string, example: string): CommandHint => ({
  summary,
  args: args.split(" "),
  example,
});

export const groupCli: CliHints = {
  tx: {
    createGroup: hint("Create a group of weighted members", "admin metadata members", "pokt1... treasury members.json"),
    updateGroupMembers: hint(
      "Add or change members; weight 0 removes one",
      "admin group_id member_updates",
      "pokt1... 1 members.json",
    ),
    updateGroupAdmin: hint("Hand a group to another admin", "admin group_id new_admin", "pokt1... 1 pokt1..."),
    updateGroupMetadata: hint("Change a group's metadata", "admin group_id metadata", "pokt1... 1 treasury"),
    leaveGroup: hint("Leave a group", "address group_id", "pokt1... 1"),
    createGroupPolicy: hint(
      "Create an account that a group's votes control",
      "admin group_id metadata decision_policy",
      "pokt1... 1 payments policy.json",
    ),
    createGroupWithPolicy: hint(
      "Create a group and its first policy",
      "admin group_metadata group_policy_metadata members decision_policy",
      "pokt1... treasury payments members.json policy.json",
    ),
    updateGroupPolicyAdmin: hint(
      "Hand a policy to another admin",
      "admin group_policy_address new_admin",
      "pokt1... pokt1... pokt1...",
    ),
    updateGroupPolicyDecisionPolicy: hint(
      "Change how a policy decides",
      "admin group_policy_address decision_policy",
      "pokt1... pokt1... policy.json",
    ),
    updateGroupPolicyMetadata: hint(
      "Change a policy's metadata",
      "admin group_policy_address metadata",
      "pokt1... pokt1... payments",
    ),
    submitProposal: { summary: "Propose messages for a policy's account to send" },
    withdrawProposal: hint(
      "Withdraw an open proposal, as a proposer or the policy's admin",
      "proposal_id address",
      "1 pokt1...",
    ),
    vote: hint("Vote on a proposal", "proposal_id voter option metadata", '1 pokt1... VOTE_OPTION_YES ""'),
    exec: hint("Tally a proposal, and run it if it is accepted", "proposal_id", "1"),
  },
  query: {
    groups: { summary: "List all groups" },
    groupInfo: hint("Show a group", "group_id", "1"),
    groupMembers: hint("List a group's members", "group_id", "1"),
    groupsByAdmin: hint("List the groups that an account administers", "admin", "pokt1..."),
    groupsByMember: hint("List the groups that an account is in", "address", "pokt1..."),
    groupPolicyInfo: hint("Show a policy", "address", "pokt1..."),
    groupPoliciesByGroup: hint("List a group's policies", "group_id", "1"),
    groupPoliciesByAdmin: hint("List the policies that an account administers", "admin", "pokt1..."),
    proposal: hint("Show a proposal", "proposal_id", "1"),
    proposalsByGroupPolicy: hint("List a policy's proposals", "address", "pokt1..."),
    voteByProposalVoter: { name: "vote", ...hint("Show one vote", "proposal_id voter", "1 pokt1...") },
    votesByProposal: hint("List the votes on an open proposal", "proposal_id", "1"),
    votesByVoter: hint("List an account's votes on open proposals", "voter", "pokt1..."),
    tallyResult: hint("Show a proposal's count, running or final", "proposal_id", "1"),
  },
};
