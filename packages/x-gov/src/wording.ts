// What a failed proposal stores. The words are those of Cosmos SDK 0.53 (Apache-2.0, © the Cosmos contributors).

import {
  type Coins,
  type Context,
  dec,
  formatCoins,
  fromDuration,
  isChainError,
  make,
  protoText,
  subCoins,
  type TxMessage,
  wording,
} from "@satchel-chain/core";
import { inactiveProposal, noContentHandler, notProposer, votingEnded } from "./errors.js";
import * as legacy from "./gen/cosmos.gov.v1beta1.js";
import {
  MsgCancelProposalSchema,
  MsgDepositSchema,
  MsgExecLegacyContentSchema,
  type MsgSubmitProposal,
  MsgSubmitProposalSchema,
  MsgUpdateParamsSchema,
  MsgVoteSchema,
  MsgVoteWeightedSchema,
  type Params,
  ParamsSchema,
  VoteOption,
} from "./gen/index.js";
import { statedHeadings } from "./metadata.js";
import { proposals } from "./state.js";

export const REJECTED_REASON = "proposal did not get enough votes to pass";

/** What Go's runtime or the SDK says, by a part of Satchel's own text. */
const PANICS: readonly (readonly [RegExp, string])[] = [
  [/^integer overflow/, "integer overflow"],
  [/is not a module account/, "account is not a module account"],
  [/is missing|is given|takes evidence only/, "runtime error: invalid memory address or nil pointer dereference"],
];

/** Nothing for a panic whose text is not known. */
export function panicReason({ schema, message }: TxMessage, error: unknown): string | undefined {
  const [, text] = PANICS.find(([pattern]) => isChainError(error) && pattern.test(error.message)) ?? [];
  return text && `handling x/gov proposal msg [${protoText(schema, message)}] PANICKED: ${text}`;
}

function badDecimal(text: string): wording.Row {
  const unsigned = text.replace(/^-/, "");
  const [whole = "", fraction, ...others] = unsigned.split(".");
  const digits = whole + (fraction ?? "").padEnd(18, "0");
  if (unsigned === "") return "decimal string cannot be empty";
  if (others.length > 0) return "invalid decimal string";
  if (fraction !== undefined && (whole === "" || fraction === "")) return "invalid decimal length";
  if (fraction && fraction.length > 18)
    return `value '${unsigned}' exceeds max precision by ${18 - fraction.length} decimal places: max precision 18`;
  return !/^[+-]?\d+$/.test(digits) && `failed to set decimal string with base 10: ${digits}`;
}

const outOfRange = (value: dec.Dec, negative: string, aboveOne: string): wording.Row =>
  (value < dec.ZERO || value > dec.ONE) && `${value < dec.ZERO ? negative : aboveOne}: ${dec.format(value)}`;

const badRatio = (text: string, unreadable: string, negative: string, aboveOne: string): wording.Row =>
  wording.within(`invalid ${unreadable}: `, badDecimal(text)) || outOfRange(dec.parse(text), negative, aboveOne);

const badThreshold = (text: string, field: string, name: string): wording.Row =>
  badRatio(text, `${field} string`, `${name} must be positive`, `${name} too large`) ||
  (dec.parse(text) === dec.ZERO && `${name} must be positive: ${dec.format(dec.ZERO)}`);

const badShareOfDeposit = (text: string, name: string): wording.Row =>
  badRatio(text, name, `${name} must be positive`, `${name} is too large`);

const badDeposit = (coins: Coins, name: string): wording.Row =>
  wording.badCoins(coins) && `invalid ${name}: ${formatCoins(coins)}`;

function badPeriod(period: Params["votingPeriod"], name: string): wording.Row {
  if (!period) return `${name} must not be nil: 0`;
  return fromDuration(period) <= 0n && `${name} must be positive: ${wording.duration(period)}`;
}

/** Each row may rely on those before it. For a deposit period of zero or less, pocketd prints an address in its memory. */
const badParams = (ctx: Context, params: Params): wording.Row =>
  badDeposit(params.minDeposit, "minimum deposit") ||
  badDeposit(params.expeditedMinDeposit, "expedited minimum deposit") ||
  (subCoins(params.minDeposit, params.expeditedMinDeposit) &&
    `expedited minimum deposit must be greater than minimum deposit: ${formatCoins(params.expeditedMinDeposit)}`) ||
  badPeriod(params.maxDepositPeriod, "maximum deposit period") ||
  (badRatio(params.quorum, "quorum string", "quorom cannot be negative", "quorom too large") || "").replace(
    /(?<=^quorom too large: ).*/,
    params.quorum,
  ) ||
  badThreshold(params.threshold, "threshold", "vote threshold") ||
  badThreshold(params.expeditedThreshold, "expedited threshold", "expedited vote threshold") ||
  (dec.parse(params.expeditedThreshold) <= dec.parse(params.threshold) &&
    `expedited vote threshold ${dec.format(dec.parse(params.expeditedThreshold))}, must be greater than the regular threshold ${dec.format(dec.parse(params.threshold))}`) ||
  badThreshold(params.vetoThreshold, "vetoThreshold", "veto threshold") ||
  badPeriod(params.votingPeriod, "voting period") ||
  badPeriod(params.expeditedVotingPeriod, "expedited voting period") ||
  (fromDuration(params.expeditedVotingPeriod) >= fromDuration(params.votingPeriod) &&
    `expedited voting period ${wording.duration(params.expeditedVotingPeriod)} must be strictly less that the regular voting period ${wording.duration(params.votingPeriod)}`) ||
  badShareOfDeposit(params.minInitialDepositRatio, "mininum initial deposit ratio of proposal") ||
  badShareOfDeposit(params.proposalCancelRatio, "burn rate of cancel proposal") ||
  (!ctx.chain.addresses.account.isValid(params.proposalCancelDest) &&
    `deposits destination address is invalid: ${params.proposalCancelDest}`);

const closed = (id: bigint, error: Error): wording.Row => inactiveProposal.is(error) && `${id}: inactive proposal`;

const unknown = (ctx: Context, id: bigint): wording.Row =>
  !proposals.has(ctx, id) &&
  `collections: not found: key '${id}' of type github.com/cosmos/gogoproto/cosmos.gov.v1.Proposal`;

const badVote = ({ proposalId }: { proposalId: bigint }, { error }: wording.Failure): wording.Row[] => [
  closed(proposalId, error),
];

const badOption = (option: VoteOption): wording.Row =>
  (option < VoteOption.YES || option > VoteOption.NO_WITH_VETO) &&
  `${option === VoteOption.UNSPECIFIED ? "VOTE_OPTION_UNSPECIFIED" : option}: invalid vote option`;

const badContribution = (
  { proposalId, amount }: { proposalId: bigint; amount: Coins },
  { ctx, error, known }: wording.Failure,
): wording.Row[] => [wording.badCoins(amount), unknown(ctx, proposalId), closed(proposalId, error), known];

/** A kind of content is routed by the word before the version in its type URL, with which Satchel's error begins. */
const noRoute = (_msg: unknown, { error }: wording.Failure): wording.Row[] => [
  noContentHandler.is(error) && `${/(\w+)\.v\d/.exec(error.message)?.[1]}: no handler exists for proposal type`,
];

function badProposal(
  { title, summary, messages, metadata }: MsgSubmitProposal,
  { known }: wording.Failure,
): wording.Row {
  const stated = statedHeadings(metadata) ?? { title, summary };
  const unlike = (field: string, theirs: string, own: string): wording.Row =>
    theirs !== own && `metadata ${field} '${theirs}' must equal proposal ${field} '${own}': invalid proposal content`;
  return (
    (title === "" && "proposal title cannot be empty: invalid request") ||
    (summary === "" && "proposal summary cannot be empty: invalid request") ||
    (messages.length === 0 &&
      metadata === "" &&
      "either metadata or Msgs length must be non-nil: no messages proposed") ||
    unlike("title", stated.title, title) ||
    unlike("summary", stated.summary, summary) ||
    known
  );
}

/** Proposals and deposits of both versions fail with these, so they are attached to their errors. */
export const depositWords = {
  initial: (given: Coins, least: Coins): string =>
    `was (${formatCoins(given)}), need (${formatCoins(least)}): minimum deposit is too small`,
  added: (given: Coins, least: Coins): string =>
    `received ${formatCoins(given)} but need at least one of the following: ${formatCoins(least)}: minimum deposit is too small`,
  denoms: (given: Coins, accepted: Coins): string =>
    `deposited ${formatCoins(given)}, but gov accepts only the following denom(s): [${accepted.map(({ denom }) => denom).join(" ")}]: invalid deposit denom`,
};

export const govWording: readonly wording.Entry[] = [
  wording.of(MsgUpdateParamsSchema, ({ authority, params = make(ParamsSchema) }, { ctx }) => [
    wording.badAuthority(ctx, authority) || badParams(ctx, params),
  ]),
  wording.of(MsgVoteSchema, (msg, failure) => [badOption(msg.option), ...badVote(msg, failure)]),
  wording.of(MsgVoteWeightedSchema, badVote),
  wording.of(legacy.MsgVoteSchema, badVote),
  wording.of(legacy.MsgVoteWeightedSchema, badVote),
  wording.of(MsgDepositSchema, badContribution),
  wording.of(legacy.MsgDepositSchema, badContribution),
  wording.of(MsgSubmitProposalSchema, (msg, failure) => [badProposal(msg, failure), ...noRoute(msg, failure)]),
  wording.of(legacy.MsgSubmitProposalSchema, (msg, failure) => [failure.known, ...noRoute(msg, failure)]),
  wording.of(MsgExecLegacyContentSchema, noRoute),
  wording.of(MsgCancelProposalSchema, ({ proposalId, proposer }, { ctx, error }) => [
    unknown(ctx, proposalId),
    votingEnded.is(error) &&
      `voting period is already ended for this proposal ${proposalId}: voting period already ended`,
    notProposer.is(error) && `invalid proposer ${proposer}: invalid proposer`,
  ]),
];
