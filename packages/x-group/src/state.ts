import { defineState, fromTimestamp, keys, type Sequence, type State, values } from "@satchel-chain/core";
import { countsOf } from "./decision-policy.js";
import {
  type GroupInfo,
  GroupInfoSchema,
  type GroupMember,
  GroupMemberSchema,
  type GroupPolicyInfo,
  GroupPolicyInfoSchema,
  type Proposal,
  ProposalSchema,
  type Vote,
  VoteSchema,
} from "./gen/index.js";
import { Table, type TableIndex } from "./table.js";
import * as weight from "./weight.js";

type IdAndAccount = readonly [id: bigint, account: string];
const idAndAccount = keys.tuple<[bigint, string]>(keys.uint64, keys.rawAddress("account"));

export const state: State = defineState("group");

/** Holds the last number that was given out. */
const sequence = (prefix: number): Sequence => state.sequence(String.fromCharCode(prefix, 1), values.uint64);

export const groups: Table<bigint, GroupInfo> = new Table<bigint, GroupInfo>(state, {
  prefix: 0x00,
  key: keys.uint64,
  schema: GroupInfoSchema,
  keyOf: ({ id }) => id,
  check: ({ totalWeight }) => weight.parse(totalWeight),
  describe: (id) => `group ${id}`,
});
export const groupSequence: Sequence = sequence(0x01);
export const groupsByAdmin: TableIndex<string, GroupInfo> = groups.index(0x02, keys.account, ({ admin }) => admin);

const addressOf = ({ member }: GroupMember): string => member?.address ?? "";

export const members: Table<IdAndAccount, GroupMember> = new Table<IdAndAccount, GroupMember>(state, {
  prefix: 0x10,
  key: idAndAccount,
  schema: GroupMemberSchema,
  keyOf: (seat) => [seat.groupId, addressOf(seat)],
  describe: ([id, address]) => `member ${address} of group ${id}`,
});
export const membersByGroup: TableIndex<bigint, GroupMember> = members.index(
  0x11,
  keys.uint64,
  ({ groupId }) => groupId,
);
export const membersByAccount: TableIndex<string, GroupMember> = members.index(0x12, keys.account, addressOf);

export const policies: Table<string, GroupPolicyInfo> = new Table<string, GroupPolicyInfo>(state, {
  prefix: 0x20,
  key: keys.account,
  schema: GroupPolicyInfoSchema,
  keyOf: ({ address }) => address,
  describe: (address) => `group policy ${address}`,
});
export const policySequence: Sequence = sequence(0x21);
export const policiesByGroup: TableIndex<bigint, GroupPolicyInfo> = policies.index(
  0x22,
  keys.uint64,
  ({ groupId }) => groupId,
);
export const policiesByAdmin: TableIndex<string, GroupPolicyInfo> = policies.index(
  0x23,
  keys.account,
  ({ admin }) => admin,
);

export const proposals: Table<bigint, Proposal> = new Table<bigint, Proposal>(state, {
  prefix: 0x30,
  key: keys.uint64,
  schema: ProposalSchema,
  keyOf: ({ id }) => id,
  check: ({ finalTallyResult }) => finalTallyResult && countsOf(finalTallyResult),
  describe: (id) => `proposal ${id}`,
});
export const proposalSequence: Sequence = sequence(0x31);
export const proposalsByPolicy: TableIndex<string, Proposal> = proposals.index(
  0x32,
  keys.account,
  (proposal) => proposal.groupPolicyAddress,
);
export const proposalsByVotingEnd: TableIndex<bigint, Proposal> = proposals.index(
  0x33,
  keys.sized(keys.timeText),
  (proposal) => fromTimestamp(proposal.votingPeriodEnd),
);

export const votes: Table<IdAndAccount, Vote> = new Table<IdAndAccount, Vote>(state, {
  prefix: 0x40,
  key: idAndAccount,
  schema: VoteSchema,
  keyOf: ({ proposalId, voter }) => [proposalId, voter],
  describe: ([id, voter]) => `the vote of ${voter} on proposal ${id}`,
});
export const votesByProposal: TableIndex<bigint, Vote> = votes.index(0x41, keys.uint64, ({ proposalId }) => proposalId);
export const votesByVoter: TableIndex<string, Vote> = votes.index(0x42, keys.account, ({ voter }) => voter);
