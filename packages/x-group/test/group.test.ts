import { pack, SECOND } from "@satchel-chain/core";
import { encodeBech32 } from "@satchel-chain/crypto";
import { eventsOf, failureOf, testAccount, testModule } from "@satchel-chain/testkit";
import { describe, expect, it } from "vitest";
import * as group from "../src/index.js";
import { policyAddressBytes } from "../src/rules.js";

const { ProposalStatus, ProposalExecutorResult: Result, VoteOption, Exec } = group;
const { method } = group.Query;
const [ann, ben, cat] = [testAccount("ann").address, testAccount("ben").address, testAccount("cat").address];
const policyAddress = (sequence: bigint) => encodeBech32("pokt", policyAddressBytes(sequence));
const policy = policyAddress(1n);
const groupId = 1n;
const proposalId = 1n;
const members = [
  { address: ann, weight: "1" },
  { address: ben, weight: "1.5" },
];
const decisionPolicy = (wait: bigint) =>
  pack(group.ThresholdDecisionPolicySchema, {
    threshold: "2",
    windows: { votingPeriod: { seconds: 60n }, minExecutionPeriod: { seconds: wait } },
  });
const rename = pack(group.MsgUpdateGroupMetadataSchema, { admin: policy, groupId, metadata: "renamed" });

function emptyChain(genesis?: unknown, accounts: string[] = []) {
  const auth = {
    hasAccount: (_: unknown, address: string) => accounts.includes(address),
    createAccount: (_: unknown, address: string) => accounts.push(address),
  };
  return testModule(group.groupModule({ maxExecutionPeriod: 100n * SECOND }), { genesis, ports: { auth } });
}

/** A group of two that is its own admin, and needs both votes. */
function setUp(wait = 0n) {
  const chain = emptyChain();
  chain.deliver(group.MsgCreateGroupWithPolicySchema, {
    admin: ann,
    members,
    decisionPolicy: decisionPolicy(wait),
    groupPolicyAsAdmin: true,
  });
  return Object.assign(chain, {
    propose: (more: object = {}) =>
      chain.deliver(group.MsgSubmitProposalSchema, {
        groupPolicyAddress: policy,
        proposers: [ann],
        messages: [rename],
        exec: Exec.TRY,
        ...more,
      }),
    vote: (more: object = {}) =>
      chain.deliver(group.MsgVoteSchema, { proposalId, voter: ben, option: VoteOption.YES, ...more }),
    exec: () =>
      (chain.deliver(group.MsgExecSchema, { proposalId, executor: cat }).response as group.MsgExecResponse).result,
    update: (memberUpdates: typeof members, admin = policy) =>
      chain.deliver(group.MsgUpdateGroupMembersSchema, { admin, groupId, memberUpdates }),
    info: () => chain.query(method.groupInfo, { groupId }).info,
    status: () => chain.query(method.proposal, { proposalId }).proposal?.status,
    wait(seconds: bigint) {
      chain.nextBlock({ time: chain.ctx.time + seconds * SECOND });
      return eventsOf(group.EventProposalPrunedSchema, chain.nextBlock().events);
    },
  });
}

describe("groups", () => {
  it.each([
    [{ admin: "x" }, "sdk/7"],
    [{ members: [...members, ...members] }, "group/3"],
    [{ members: [...members, { address: ann.toUpperCase(), weight: "1" }] }, "legacy_orm/13"],
    [{ members: [{ address: "x", weight: "1" }] }, "undefined/1"],
    [{ members: [{ address: ann, weight: "0" }] }, "math/10"],
    [{ groupMetadata: "m".repeat(256) }, "group/4"],
    [{ decisionPolicy: decisionPolicy(161n) }, "group/6"],
  ])("are not created with bad input: %#", (changes, failure) => {
    const msg = { admin: ann, members, decisionPolicy: decisionPolicy(0n), ...changes };
    expect(failureOf(() => emptyChain().deliver(group.MsgCreateGroupWithPolicySchema, msg))).toBe(failure);
  });

  it("get a policy from their admin, at the next address that is free", () => {
    const chain = emptyChain(undefined, [policy]);
    chain.deliver(group.MsgCreateGroupSchema, { admin: ann, members });
    const create = (admin: string) =>
      chain.deliver(group.MsgCreateGroupPolicySchema, { admin, groupId, decisionPolicy: decisionPolicy(0n) });
    expect(failureOf(() => create(ben))).toBe("sdk/4");
    expect(create(ann).response).toMatchObject({ address: policyAddress(2n) });
  });

  it("change members and admins", () => {
    const chain = setUp();
    chain.update([
      { address: ann, weight: "0" },
      { address: ben, weight: "2" },
      { address: cat, weight: "3" },
    ]);
    expect(chain.info()).toMatchObject({ totalWeight: "5.0", version: 3n });
    expect(failureOf(() => chain.update(members, ann))).toBe("sdk/4");
    expect(failureOf(() => chain.update([]))).toBe("group/2");
    expect(failureOf(() => chain.update([{ address: ann, weight: "0" }]))).toBe("sdk/38");
    chain.deliver(group.MsgLeaveGroupSchema, { groupId, address: cat });
    expect(failureOf(() => chain.update([{ address: ben, weight: "0" }]))).toBe("group/6");
    expect(chain.query(method.groupsByMember, { address: cat }).groups).toEqual([]);
    expect(chain.query(method.groupMembers, { groupId }).members).toMatchObject([{ member: { address: ben } }]);
    expect(chain.brokenInvariants()).toEqual([]);

    const hand = (newAdmin: string) =>
      chain.deliver(group.MsgUpdateGroupAdminSchema, { groupId, admin: policy, newAdmin });
    expect(failureOf(() => hand(policy))).toBe("group/6");
    hand(cat);
    expect(chain.query(method.groupsByAdmin, { admin: cat }).groups).toHaveLength(1);
    expect(chain.query(method.groupsByAdmin, { admin: policy }).groups).toEqual([]);
  });
});

describe("proposals", () => {
  it.each([
    [{ proposers: [] }, "group/2"],
    [{ proposers: [ann, ann] }, "group/3"],
    [{ proposers: [cat] }, "group/7"],
    [{ groupPolicyAddress: cat }, "sdk/38"],
    [{ summary: "s".repeat(10_201) }, "group/4"],
    [{ metadata: '{"title":"other"}' }, "undefined/1"],
    [{ messages: [pack(group.MsgLeaveGroupSchema, { groupId, address: ben })] }, "sdk/4"],
  ])("are refused: %#", (changes, failure) => {
    expect(failureOf(() => setUp().propose(changes))).toBe(failure);
  });

  it.each([
    [{ proposalId: 0n }, "group/2"],
    [{ proposalId: 2n }, "sdk/38"],
    [{ option: 0 }, "group/2"],
    [{ option: 5 }, "group/6"],
    [{ voter: cat }, "sdk/38"],
    [{ voter: ann }, "legacy_orm/13"],
  ])("refuse a bad vote: %#", (changes, failure) => {
    const chain = setUp();
    chain.propose();
    expect(failureOf(() => chain.vote(changes))).toBe(failure);
  });

  it("run at once when enough members propose, and are then gone", () => {
    const chain = setUp();
    chain.propose({ proposers: [ann, ben] });
    expect(chain.info()?.metadata).toBe("renamed");
    expect(chain.exportGenesis().group).toMatchObject({ proposals: [], votes: [] });
  });

  it("wait for the minimum period, and can be tried again", () => {
    const chain = setUp(30n);
    chain.propose();
    chain.vote();
    expect(chain.exec()).toBe(Result.FAILURE);
    expect(chain.query(method.tallyResult, { proposalId }).tally?.yesCount).toBe("2.5");
    chain.wait(30n);
    expect(chain.exec()).toBe(Result.SUCCESS);
  });

  it("run all of their messages or none", () => {
    const chain = setUp();
    chain.propose({
      proposers: [ann, ben],
      messages: [rename, pack(group.MsgLeaveGroupSchema, { groupId, address: policy })],
    });
    expect([chain.status(), chain.info()?.metadata]).toEqual([ProposalStatus.ACCEPTED, ""]);
  });

  it("do not count the vote of a member who left", () => {
    const chain = setUp();
    chain.propose();
    chain.deliver(group.MsgLeaveGroupSchema, { groupId, address: ann });
    expect(chain.query(method.tallyResult, { proposalId }).tally?.yesCount).toBe("0");
  });

  it("are tallied after their last moment, and pruned when they expire", () => {
    const chain = setUp();
    chain.propose();
    chain.wait(60n);
    expect(chain.status()).toBe(ProposalStatus.SUBMITTED);
    expect(failureOf(chain.vote)).toBe("group/9");
    chain.nextBlock();
    expect(chain.status()).toBe(ProposalStatus.REJECTED);
    expect(failureOf(chain.exec)).toBe("group/6");
    expect(chain.wait(100n)).toMatchObject([{ status: ProposalStatus.REJECTED, tallyResult: { yesCount: "1" } }]);
  });

  const ofPolicy = { admin: policy, groupPolicyAddress: policy };
  it.each([
    [group.MsgWithdrawProposalSchema, { proposalId, address: ann }, ProposalStatus.WITHDRAWN],
    [group.MsgWithdrawProposalSchema, { proposalId, address: policy }, ProposalStatus.WITHDRAWN],
    [group.MsgUpdateGroupPolicyMetadataSchema, { ...ofPolicy, metadata: "m" }, ProposalStatus.ABORTED],
    [group.MsgUpdateGroupPolicyAdminSchema, { ...ofPolicy, newAdmin: cat }, ProposalStatus.ABORTED],
    [
      group.MsgUpdateGroupPolicyDecisionPolicySchema,
      { ...ofPolicy, decisionPolicy: decisionPolicy(1n) },
      ProposalStatus.ABORTED,
    ],
  ])("end early: %#", (schema, msg, status) => {
    const chain = setUp();
    chain.propose();
    expect(failureOf(() => chain.deliver(schema, { ...msg, admin: ben, address: ben }))).toMatch(/^(sdk\/4|group\/7)$/);
    chain.deliver(schema, msg);
    expect(failureOf(chain.vote)).toBe("group/6");
    expect(chain.wait(61n)).toMatchObject([{ status }]);
    expect(chain.query(method.votesByVoter, { voter: ann }).votes).toEqual([]);
  });

  it("that execute themselves go deeper than the call stack, and end where pocketd's has ended", () => {
    const chain = setUp();
    chain.propose({ messages: [pack(group.MsgExecSchema, { proposalId, executor: policy })] });
    chain.vote();
    chain.wait(61n);
    expect(chain.exec).toThrow("more than 100000 deep");
  }, 60_000);
});

describe("genesis", () => {
  const chain = setUp();
  chain.propose();
  const section = chain.exportGenesis().group as Record<string, object[]>;

  it("carries an open proposal to a new chain", () => {
    const copy = emptyChain(section);
    expect(copy.exportGenesis().group).toEqual(section);
    copy.deliver(group.MsgVoteSchema, { proposalId, voter: ben, option: VoteOption.YES, exec: Exec.TRY });
    expect(copy.query(method.groups).groups[0]?.metadata).toBe("renamed");
  });

  it("with a wrong total breaks the invariant", () => {
    expect(emptyChain({ ...section, group_members: [] }).brokenInvariants()).toHaveLength(1);
  });

  it.each([
    [{ group_seq: "0" }, "groups[0].id"],
    [{ groups: [] }, "group_members[0].group_id"],
    [{ group_policies: [] }, "proposals[0].group_policy_address"],
    [{ proposals: [] }, "votes[0].proposal_id"],
    [{ votes: [section.votes?.[0], section.votes?.[0]] }, "votes[1]"],
  ])("is checked: %#", (changes, field) => {
    expect(() => emptyChain({ ...section, ...changes })).toThrow(field);
  });
});

it.each([
  [
    "a member of another chain",
    { members: [{ address: encodeBech32("cosmos", new Uint8Array(20)), weight: "1" }] },
    "sdk/35",
  ],
  ["a policy of another type", { decisionPolicy: rename }, "sdk/29"],
  ["an admin in upper case", { admin: ann.toUpperCase() }, "sdk/4"],
])("a group that is its own admin is refused for %s", (_, changes, failure) => {
  const msg = { admin: ann, members, decisionPolicy: decisionPolicy(0n), groupPolicyAsAdmin: true, ...changes };
  expect(failureOf(() => emptyChain().deliver(group.MsgCreateGroupWithPolicySchema, msg))).toBe(failure);
});
