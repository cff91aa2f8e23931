import type { Any } from "@bufbuild/protobuf/wkt";
import { pack } from "@satchel-chain/core";
import * as group from "@satchel-chain/x-group/types";
import { ALL, skip, type World } from "../world.js";
import { type Generator, generator } from "./generator.js";

const { YES, NO, ABSTAIN, NO_WITH_VETO } = group.VoteOption;
const { method } = group.Query;
/** Activity keeps to the first groups, so that their proposals gather votes. */
const BUSY_GROUPS = { pagination: { limit: 5n } };

const note = (w: World): string | undefined => w.maybe(0.3, w.text());
const ODD_WEIGHTS = [".-5", ".-1e2", ".-50e1", ".-001", ".+5", ".-7e3"];
const weight = (w: World): string =>
  w.random.pick(w.random.chance(w.isReckless ? 0.3 : 0) ? ODD_WEIGHTS : ["1", "1", "2", "1.5", "0.001", "3e1", "1.50"]);
const exec = (w: World): group.Exec => w.random.pick([group.Exec.TRY, group.Exec.UNSPECIFIED]);
const members = (w: World) =>
  Array.from({ length: w.random.int(1, 3) }, () => ({ address: w.address(), weight: weight(w), metadata: note(w) }));

function decisionPolicy(w: World): Any {
  const windows = { votingPeriod: w.seconds(20, 120), minExecutionPeriod: w.maybe(0.3, w.seconds(0, 30)) };
  return w.random.chance(0.5)
    ? pack(group.ThresholdDecisionPolicySchema, { threshold: weight(w), windows })
    : pack(group.PercentageDecisionPolicySchema, {
        percentage: w.random.pick(["0.3", "0.5", "1", weight(w)]),
        windows,
      });
}

async function someGroup(w: World) {
  const { groups } = await w.ask(method.groups, w.random.chance(0.8) ? BUSY_GROUPS : ALL);
  const { id, admin } = groups.find((each) => each.admin === w.onBehalfOf) ?? w.random.pick(groups);
  return { groupId: id, admin };
}

async function somePolicy(w: World): Promise<group.GroupPolicyInfo> {
  const { groupId } = await someGroup(w);
  return w.random.pick((await w.ask(method.groupPoliciesByGroup, { groupId })).groupPolicies);
}

async function asPolicyAdmin(w: World) {
  const { admin, address } = await somePolicy(w);
  return { admin, groupPolicyAddress: address };
}

const memberOf = async (w: World, groupId: bigint): Promise<string> =>
  w.random.pick((await w.ask(method.groupMembers, { groupId })).members).member?.address ?? skip();

const isOpen = ({ status }: group.Proposal): boolean => status === group.ProposalStatus.SUBMITTED;

async function someProposal(w: World) {
  const policy = await somePolicy(w);
  const { proposals } = await w.ask(method.proposalsByGroupPolicy, { address: policy.address });
  return { policy, proposal: w.random.pick(w.random.chance(0.15) ? proposals : proposals.filter(isOpen)) };
}

export const groupGenerators: readonly Generator[] = [
  generator(group.MsgCreateGroupSchema, 2, (w) => ({ admin: w.actor(), members: members(w), metadata: note(w) })),
  generator(group.MsgCreateGroupWithPolicySchema, 3, (w) => ({
    admin: w.actor(),
    members: members(w),
    groupMetadata: note(w),
    groupPolicyMetadata: note(w),
    groupPolicyAsAdmin: w.random.chance(0.25),
    decisionPolicy: decisionPolicy(w),
  })),
  generator(group.MsgUpdateGroupMembersSchema, 5, async (w) => {
    const target = await someGroup(w);
    if (w.random.chance(0.6)) return { ...target, memberUpdates: members(w) };
    const address = await memberOf(w, target.groupId);
    return { ...target, memberUpdates: [{ address, weight: w.random.pick(["0", weight(w)]) }] };
  }),
  generator(group.MsgUpdateGroupAdminSchema, 2, async (w) => ({ ...(await someGroup(w)), newAdmin: w.address() })),
  generator(group.MsgUpdateGroupMetadataSchema, 2, async (w) => ({ ...(await someGroup(w)), metadata: note(w) })),
  generator(group.MsgLeaveGroupSchema, 2, async (w) => {
    const { groupId } = await someGroup(w);
    return { groupId, address: await memberOf(w, groupId) };
  }),

  generator(group.MsgCreateGroupPolicySchema, 2, async (w) => ({
    ...(await someGroup(w)),
    metadata: note(w),
    decisionPolicy: decisionPolicy(w),
  })),
  generator(group.MsgUpdateGroupPolicyAdminSchema, 2, async (w) => ({
    ...(await asPolicyAdmin(w)),
    newAdmin: w.address(),
  })),
  generator(group.MsgUpdateGroupPolicyDecisionPolicySchema, 2, async (w) => ({
    ...(await asPolicyAdmin(w)),
    decisionPolicy: decisionPolicy(w),
  })),
  generator(group.MsgUpdateGroupPolicyMetadataSchema, 2, async (w) => ({
    ...(await asPolicyAdmin(w)),
    metadata: note(w),
  })),

  generator(group.MsgSubmitProposalSchema, 14, async (w, { messageBy }) => {
    const { address, groupId } = await somePolicy(w);
    const proposers = [await memberOf(w, groupId)];
    if (w.random.chance(0.15)) proposers.push(await memberOf(w, groupId));
    const messages = w.random.chance(0.85) ? [await messageBy(address)] : [];
    return { groupPolicyAddress: address, proposers, messages, exec: exec(w), title: note(w), summary: note(w) };
  }),
  generator(group.MsgVoteSchema, 25, async (w) => {
    const { policy, proposal } = await someProposal(w);
    const option = w.random.chance(0.7) ? YES : w.random.pick([NO, ABSTAIN, NO_WITH_VETO]);
    const voter = await memberOf(w, policy.groupId);
    return { proposalId: proposal.id, voter, option, exec: exec(w), metadata: note(w) };
  }),
  generator(group.MsgExecSchema, 10, async (w) => {
    const { proposals } = await w.ask(method.proposalsByGroupPolicy, { address: (await somePolicy(w)).address });
    return { proposalId: w.random.pick(proposals.slice(-3)).id, executor: w.actor() };
  }),
  generator(group.MsgWithdrawProposalSchema, 5, async (w) => {
    const { policy, proposal } = await someProposal(w);
    return { proposalId: proposal.id, address: w.random.pick([policy.admin, ...proposal.proposers]) };
  }),
];
