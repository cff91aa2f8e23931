import type { Any } from "@bufbuild/protobuf/wkt";
import { coin, pack } from "@satchel-chain/core";
import * as gov from "@satchel-chain/x-gov/types";
import * as legacy from "@satchel-chain/x-gov/types/cosmos.gov.v1beta1";
import { ParameterChangeProposalSchema } from "@satchel-chain/x-params/types";
import { AUTHORITY } from "../keys.js";
import { DENOM, type World } from "../world.js";
import { type Generator, generator } from "./generator.js";
import { decimal } from "./staking.js";

export const MIN_DEPOSIT = 1_000_000n;
const { YES, NO, ABSTAIN, NO_WITH_VETO } = gov.VoteOption;
const { DEPOSIT_PERIOD, VOTING_PERIOD } = gov.ProposalStatus;

const deposit = (w: World) => [coin(w.random.bigint(MIN_DEPOSIT / 4n, 4n * MIN_DEPOSIT), DENOM)];
const option = (w: World): number => (w.random.chance(0.75) ? YES : w.random.pick([NO, ABSTAIN, NO_WITH_VETO]));

async function proposalIn(w: World, ...statuses: gov.ProposalStatus[]): Promise<gov.Proposal> {
  const { proposals } = await w.ask(gov.Query.method.proposals, { pagination: { limit: 10n, reverse: true } });
  return w.random.pick(proposals.filter(({ status }) => statuses.includes(status) || w.random.chance(0.01)));
}

/** The first accounts hold the genesis validators' stake, and so decide. */
async function ballot(w: World) {
  const voter = w.onBehalfOf ?? (w.random.chance(0.5) ? w.random.pick(w.cast.plain.slice(0, 3)).address : w.user());
  return { proposalId: (await proposalIn(w, VOTING_PERIOD)).id, voter };
}

async function contribution(w: World) {
  const { id } = await proposalIn(w, DEPOSIT_PERIOD, VOTING_PERIOD);
  return { proposalId: id, depositor: w.actor(), amount: deposit(w) };
}

function split(w: World, spell: (weight: string) => string) {
  const weights = w.random.pick([
    ["1"],
    ["0.7", "0.3"],
    ["0.333333333333333334", "0.333333333333333333", "0.333333333333333333"],
  ]);
  const options: number[] = [YES, ...w.random.sample([NO, ABSTAIN, NO_WITH_VETO], 2)];
  return weights.map((weight, place) => ({ option: options[place], weight: spell(weight) }));
}

function content(w: World): Any {
  const about = { title: w.text(), description: w.text() };
  if (w.random.chance(0.7)) return pack(legacy.TextProposalSchema, about);
  const change = w.random.pick([
    { subspace: "staking", key: "MaxValidators", value: "5" },
    { subspace: "bank", key: "DefaultSendEnabled", value: "true" },
    { subspace: "unknown", key: "Key", value: '"1"' },
  ]);
  return pack(ParameterChangeProposalSchema, { ...about, changes: [change] });
}

export const govGenerators: readonly Generator[] = [
  generator(gov.MsgSubmitProposalSchema, 7, async (w, { messageBy }) => {
    const proposer = w.actor();
    const messages: Any[] = [];
    for (let left = w.random.pick([0, 1, 1, 1, 2]); left > 0; left--) messages.push(await messageBy(AUTHORITY));
    const [title, summary] = [w.text(), w.text()];
    const metadata = w.random.pick(["", "ipfs://about", JSON.stringify({ title, summary }), '{"title":"another"}']);
    const expedited = w.random.chance(0.25);
    return { proposer, title, summary, metadata, messages, initialDeposit: deposit(w), expedited };
  }),
  generator(gov.MsgDepositSchema, 5, contribution),
  generator(gov.MsgVoteSchema, 20, async (w) => ({
    ...(await ballot(w)),
    option: option(w),
    metadata: w.maybe(0.2, w.text()),
  })),
  generator(gov.MsgVoteWeightedSchema, 6, async (w) => ({ ...(await ballot(w)), options: split(w, String) })),
  generator(gov.MsgCancelProposalSchema, 2, async (w) => {
    const { id, proposer } = await proposalIn(w, DEPOSIT_PERIOD, VOTING_PERIOD);
    return { proposalId: id, proposer };
  }),
  generator(gov.MsgExecLegacyContentSchema, 2, (w) => ({ authority: AUTHORITY, content: content(w) })),

  generator(legacy.MsgSubmitProposalSchema, 2, (w) => ({
    proposer: w.actor(),
    content: content(w),
    initialDeposit: deposit(w),
  })),
  generator(legacy.MsgDepositSchema, 2, contribution),
  generator(legacy.MsgVoteSchema, 4, async (w) => ({ ...(await ballot(w)), option: option(w) })),
  generator(legacy.MsgVoteWeightedSchema, 3, async (w) => ({ ...(await ballot(w)), options: split(w, decimal) })),
];
