// What a failed proposal stores. The words are those of Cosmos SDK 0.53 (Apache-2.0, © the Cosmos contributors).
// Each list of rows follows its handler's checks, and may rely on the rows before it.

import type { Any } from "@bufbuild/protobuf/wkt";
import {
  type Context,
  foldCase,
  fromDuration,
  fromTimestamp,
  sdkErrors,
  unpack,
  wellFormed,
  wording,
} from "@satchel-chain/core";
import { utf8ToBytes } from "@satchel-chain/crypto";
import { statedHeadings } from "@satchel-chain/x-gov/rules";
import { invalid, invalidDecimal, tooLong as tooLongError, unauthorized } from "./errors.js";
import * as types from "./gen/index.js";
import { SUMMARY_LENGTH_FACTOR } from "./msgs/submit-proposal.js";
import type { GroupSettings } from "./ports.js";
import { groupSequence, groups, members, policies, proposals, votes } from "./state.js";
import * as weight from "./weight.js";

type Row = wording.Row;
const { of, within, quoted } = wording;
const { SUBMITTED, ACCEPTED } = types.ProposalStatus;
const [EMPTY, INVALID, NOT_FOUND, BAD_DECIMAL] = [
  "value is empty",
  "invalid value",
  "not found",
  "invalid decimal string",
];
const NO_PROPOSAL = `load proposal: ${NOT_FOUND}`;

const badAddress = ({ chain }: Context, address: string): Row => wording.badAddress(chain.addresses.account, address);
const statusName = ({ status }: types.Proposal): string => `PROPOSAL_STATUS_${types.ProposalStatus[status]}`;

function firstOf<Item>(items: readonly Item[], row: (item: Item, at: number) => Row): Row {
  for (const [at, item] of items.entries()) {
    const text = row(item, at);
    if (text) return text;
  }
  return undefined;
}

function unreadable(text: string): Row {
  // Go's lower case also replaces each byte that is not UTF-8.
  const lower = wellFormed(text.replace(/^[+-]/, "").toLowerCase());
  const [, mantissa = "", exponent] = /^([^e]*)(?:e(.*))?$/s.exec(lower) ?? [];
  if (/^[+-]/.test(lower)) return `could not parse: ${text}: ${BAD_DECIMAL}`;
  if (/^(?:inf|infinity|s?nan\d{0,19})$/.test(lower)) return `expected a finite decimal, got ${text}: ${BAD_DECIMAL}`;
  if (exponent !== undefined && !/^[+-]?\d+$/.test(exponent)) {
    return `parse exponent: ${exponent}: strconv.ParseInt: parsing ${quoted(exponent)}: invalid syntax: ${BAD_DECIMAL}`;
  }
  const digits = mantissa.replace(".", "");
  return !/^[+-]?\d+$/.test(digits) && `parse mantissa: ${digits}: ${BAD_DECIMAL}`;
}

/** Throws for a number that is out of range, so that the rows after it do not count. */
function badWeight(text: string, kind: "positive" | "non-negative"): Row {
  const problem = within("", unreadable(text), `: ${BAD_DECIMAL}`);
  if (problem) return problem;
  const [isZero, hasMinus] = [weight.parse(text.replace(/^-/, "")).units === 0n, text.startsWith("-")];
  return (isZero ? kind === "positive" : hasMinus) && `expected a ${kind} decimal, got ${text}: ${BAD_DECIMAL}`;
}

const badList = (ctx: Context, role: string, addresses: readonly string[], more?: (at: number) => Row): Row =>
  firstOf(addresses, (address, at) =>
    addresses.indexOf(address) < at
      ? `address: ${address}: duplicate value`
      : within(`${role} address ${address}: `, badAddress(ctx, address)) || more?.(at),
  );

function badMembers(ctx: Context, requests: readonly types.MemberRequest[]): Row {
  const addresses = requests.map(({ address }) => address);
  const badShare = (at: number): Row =>
    within("weight must be non negative: ", badWeight(requests[at]?.weight ?? "", "non-negative"));
  return within("members: ", badList(ctx, "member", addresses, badShare));
}

function badPolicy(packed: Any | undefined): Row {
  const policy =
    unpack(packed, types.ThresholdDecisionPolicySchema) ?? unpack(packed, types.PercentageDecisionPolicySchema);
  if (!policy) return undefined;
  const isTimeless = fromDuration(policy.windows?.votingPeriod) === 0n;
  const problem =
    "threshold" in policy
      ? within("threshold: ", badWeight(policy.threshold, "positive")) ||
        (isTimeless && `voting period cannot be zero: ${INVALID}`)
      : within("percentage threshold: ", badWeight(policy.percentage, "positive")) ||
        (!weight.isAtLeast(weight.ONE, weight.parse(policy.percentage)) &&
          `percentage must be > 0 and <= 1: ${INVALID}`) ||
        (isTimeless && `voting period cannot be 0: ${INVALID}`);
  return within("decision policy: ", problem);
}

const neverRuns = (error: Error): Row =>
  invalid.is(error) &&
  error.message.startsWith("min_execution_period") &&
  `min_execution_period should be smaller than voting_period + max_execution_period: ${INVALID}`;

function notGroupAdmin(ctx: Context, { groupId, admin }: { groupId: bigint; admin: string }): Row {
  const group = groups.stored.get(ctx, groupId);
  if (!group) return NOT_FOUND;
  return (
    foldCase(group.admin) !== foldCase(admin) && `not group admin; got ${admin}, expected ${group.admin}: unauthorized`
  );
}

function notPolicyAdmin(
  ctx: Context,
  { groupPolicyAddress, admin }: { groupPolicyAddress: string; admin: string },
): Row {
  const unreadable = within("group policy address: ", badAddress(ctx, groupPolicyAddress));
  if (unreadable) return unreadable;
  const policy = policies.stored.get(ctx, groupPolicyAddress);
  if (!policy) return `load group policy: ${NOT_FOUND}`;
  return policy.admin !== admin && "not group policy admin: unauthorized";
}

function badVote(ctx: Context, proposalId: bigint, voter: string): Row {
  const proposal = proposals.stored.get(ctx, proposalId);
  if (!proposal) return NO_PROPOSAL;
  if (proposal.status !== SUBMITTED) return `proposal not open for voting: ${INVALID}`;
  if (ctx.time > fromTimestamp(proposal.votingPeriodEnd)) return "voting period has ended already: expired";
  const { groupId } = policies.require(ctx, proposal.groupPolicyAddress);
  if (!members.stored.has(ctx, [groupId, voter])) return `voter address: ${voter}: ${NOT_FOUND}`;
  return votes.stored.has(ctx, [proposalId, voter]) && "store vote: unique constraint violation";
}

export function groupWording({ maxMetadataLength }: GroupSettings): wording.Entry[] {
  const tooLong = (field: string, text: string, factor = 1): Row =>
    utf8ToBytes(text).length > maxMetadataLength * factor && `${field}: limit exceeded`;
  const noId = (name: string, id: bigint): Row => id === 0n && `${name}: ${EMPTY}`;
  const badGroup = (ctx: Context, requests: readonly types.MemberRequest[], metadata: string): Row =>
    badMembers(ctx, requests) ||
    tooLong("group metadata", metadata) ||
    firstOf(requests, (each) => tooLong("member metadata", each.metadata) || badWeight(each.weight, "positive"));

  return [
    of(types.MsgCreateGroupSchema, (msg, { ctx }) => [badGroup(ctx, msg.members, msg.metadata)]),
    of(types.MsgCreateGroupWithPolicySchema, (msg, { ctx, error }) => [
      within("group response: ", badGroup(ctx, msg.members, msg.groupMetadata)) ||
        (groups.stored.has(ctx, groupSequence.peek(ctx)) &&
          within(
            "group policy response: ",
            tooLong("group policy metadata", msg.groupPolicyMetadata) ||
              badPolicy(msg.decisionPolicy) ||
              neverRuns(error),
          )),
    ]),
    of(types.MsgCreateGroupPolicySchema, (msg, { ctx, error }) => [
      noId("group id", msg.groupId) ||
        tooLong("group policy metadata", msg.metadata) ||
        badPolicy(msg.decisionPolicy) ||
        (notGroupAdmin(ctx, msg) || "").replace(/;.*:/, ":") ||
        neverRuns(error),
    ]),
    of(types.MsgUpdateGroupMembersSchema, (msg, { ctx, error }) => [
      noId("group id", msg.groupId) ||
        (msg.memberUpdates.length === 0 && `member updates: ${EMPTY}`) ||
        badMembers(ctx, msg.memberUpdates) ||
        notGroupAdmin(ctx, msg) ||
        within(
          "members updated: ",
          (tooLongError.is(error) && "group member metadata: limit exceeded") ||
            (sdkErrors.notFound.is(error) && `unknown member: ${NOT_FOUND}`) ||
            neverRuns(error) ||
            (invalid.is(error) && `group must not be empty: ${INVALID}`),
        ),
    ]),
    of(types.MsgUpdateGroupAdminSchema, (msg, { ctx }) => [
      noId("group id", msg.groupId) ||
        (foldCase(msg.admin) === foldCase(msg.newAdmin) && `new and old admin are the same: ${INVALID}`) ||
        (badAddress(ctx, msg.newAdmin) && "new admin address: invalid address") ||
        notGroupAdmin(ctx, msg),
    ]),
    of(types.MsgUpdateGroupMetadataSchema, (msg, { ctx }) => [
      noId("group id", msg.groupId) || tooLong("group metadata", msg.metadata) || notGroupAdmin(ctx, msg),
    ]),
    of(types.MsgUpdateGroupPolicyAdminSchema, (msg, { ctx }) => [
      (foldCase(msg.admin) === foldCase(msg.newAdmin) && `new and old admin are same: ${INVALID}`) ||
        (badAddress(ctx, msg.newAdmin) && "new admin address: invalid address") ||
        notPolicyAdmin(ctx, msg),
    ]),
    of(types.MsgUpdateGroupPolicyDecisionPolicySchema, (msg, { ctx, error }) => [
      badPolicy(msg.decisionPolicy) ||
        notPolicyAdmin(ctx, msg) ||
        within("group policy's decision policy updated: ", neverRuns(error)),
    ]),
    of(types.MsgUpdateGroupPolicyMetadataSchema, (msg, { ctx }) => [
      tooLong("group policy metadata", msg.metadata) || notPolicyAdmin(ctx, msg),
    ]),
    of(types.MsgLeaveGroupSchema, ({ groupId, address }, { ctx, error }) => [
      noId("group-id", groupId) ||
        (!groups.stored.has(ctx, groupId) && `group: ${NOT_FOUND}`) ||
        (sdkErrors.notFound.is(error) && `${address} is not part of group ${groupId}: ${NOT_FOUND}`),
    ]),
    of(types.MsgSubmitProposalSchema, (msg, { ctx, error }) => {
      const { proposers, groupPolicyAddress: address, title, summary } = msg;
      const stated = statedHeadings(msg.metadata) ?? msg;
      const isOutsider = (proposer: string): boolean =>
        !members.stored.has(ctx, [policies.require(ctx, address).groupId, proposer]);
      return [
        (proposers.length === 0 && `proposers: ${EMPTY}`) ||
          badList(ctx, "proposer", proposers) ||
          within("request account address of group policy: ", badAddress(ctx, address)) ||
          tooLong("proposal Title", title) ||
          tooLong("proposal summary is too long", summary, SUMMARY_LENGTH_FACTOR) ||
          tooLong("metadata", msg.metadata) ||
          (stated.title !== title && `metadata title '${stated.title}' must equal proposal title '${title}'`) ||
          (stated.summary !== summary &&
            `metadata summary '${stated.summary}' must equal proposal summary '${summary}'`) ||
          (sdkErrors.notFound.is(error) &&
            !policies.stored.has(ctx, address) &&
            `load group policy: ${address}: ${NOT_FOUND}`) ||
          (unauthorized.is(error) && `not in group: ${proposers.find(isOutsider)}: unauthorized`),
      ];
    }),
    of(types.MsgVoteSchema, ({ proposalId, option, metadata, voter }, { ctx, error }) => [
      noId("proposal id", proposalId) ||
        (option === types.VoteOption.UNSPECIFIED && `vote option: ${EMPTY}`) ||
        (!(option in types.VoteOption) && `vote option: ${INVALID}`) ||
        tooLong("metadata", metadata) ||
        (!invalidDecimal.is(error) && badVote(ctx, proposalId, voter)),
    ]),
    of(types.MsgExecSchema, ({ proposalId }, { ctx }) => {
      const proposal = proposals.stored.get(ctx, proposalId);
      if (!proposal) return [noId("proposal id", proposalId) || NO_PROPOSAL];
      return [
        ![SUBMITTED, ACCEPTED].includes(proposal.status) &&
          `not possible to exec with proposal status ${statusName(proposal)}: ${INVALID}`,
      ];
    }),
    of(types.MsgWithdrawProposalSchema, ({ proposalId, address }, { ctx }) => {
      const proposal = proposals.stored.get(ctx, proposalId);
      if (!proposal) return [noId("proposal id", proposalId) || NO_PROPOSAL];
      if (proposal.status !== SUBMITTED)
        return [`cannot withdraw a proposal with the status of ${statusName(proposal)}: ${INVALID}`];
      return [`given address is neither group policy admin nor in proposers: ${address}: unauthorized`];
    }),
  ];
}
