import { AnySchema } from "@bufbuild/protobuf/wkt";
import { dec, pack } from "@satchel-chain/core";
import { type Command, commaList, Option, parsing } from "@satchel-chain/node-kit/program";
import { parseDocument } from "@satchel-chain/user-files";
import { boolean, oneOf, section, text } from "@satchel-chain/user-files/schema";
import { MsgSubmitProposalSchema, MsgVoteWeightedSchema, VoteOptionSchema } from "@satchel-chain/x-gov/types";
import * as legacy from "@satchel-chain/x-gov/types/cosmos.gov.v1beta1";
import { z } from "zod";
import { subcommand, wholeNumber } from "../common/command.js";
import { checkMessages, openDocument, readMessage, strayKeys } from "../common/message-files.js";
import type { Sending } from "../common/sending.js";
import { enumValue } from "../derive/fields.js";
import { addDraftProposal, answerTo } from "./draft-proposal.js";
import { coins, someText } from "./file-fields.js";

const proposalFile = section({
  messages: z.array(z.unknown()).default([]),
  title: text(),
  summary: text(),
  metadata: text().optional(),
  deposit: coins.optional(),
  expedited: boolean().optional(),
});

const legacyProposalFile = section({
  title: someText,
  description: someText,
  type: oneOf(["Text"]),
  deposit: coins.optional(),
});

type Weights = { option: number; weight: string }[];

function parseWeights(list: string): Weights {
  const parts = commaList(list).map((part) => {
    const [, option = "", weight = "1"] = /^([^=]*)(?:=(.*))?$/s.exec(part) ?? [];
    return { option: enumValue(VoteOptionSchema, option).number, weight: dec.parse(weight.trim()) };
  });
  const total = parts.reduce((sum, { weight }) => dec.add(sum, weight), dec.ZERO);
  if (total !== dec.ONE) throw new Error(`The weights add up to ${Number(dec.format(total))}, not 1.`);
  return parts.map(({ option, weight }) => ({ option, weight: dec.format(weight) }));
}

export function tx(group: Command, sending: Sending): void {
  const { chain } = sending;

  subcommand(group, "submit-proposal", { example: "proposal.json --from alice" })
    .argument("<file>", "messages, title, summary, deposit, and perhaps metadata and expedited")
    .action(async (file: string) => {
      const document = await openDocument(file);
      const {
        messages: listed,
        deposit: initialDeposit,
        ...rest
      } = document.validate(proposalFile, strayKeys(sending.shell, ["messages", "deposit", "expedited"]));
      const messages = listed.map((_, index) => readMessage(document, AnySchema, chain.registry, ["messages", index]));
      checkMessages(document, ["messages"], messages, chain);
      await sending.send([
        pack(MsgSubmitProposalSchema, { ...rest, messages, initialDeposit, proposer: await sending.sender() }),
      ]);
    });

  addDraftProposal(group, chain, {
    prefix: "draft",
    fields: async () => ({
      authority: chain.authority,
      fields: { deposit: await answerTo("Deposit"), expedited: false },
    }),
  });

  subcommand(group, "submit-legacy-proposal", {
    summary: "Propose a text, in the form of the first governance module",
    example: "--title Title --description Why --type Text --deposit 1000upokt --from alice",
  })
    .addOption(
      new Option("--proposal <file>", "the other four, in JSON").conflicts(["title", "description", "type", "deposit"]),
    )
    .option("--title <text>", "the proposal's title")
    .option("--description <text>", "its text")
    .option("--type <type>", "Text is the only one")
    .option("--deposit <coins>", "the first deposit")
    .action(async ({ proposal: file, ...flags }: Record<string, string | undefined>) => {
      const document = file ? await openDocument(file) : parseDocument(JSON.stringify(flags), { file: "the flags" });
      const {
        title,
        description,
        deposit: initialDeposit,
      } = document.validate(legacyProposalFile, strayKeys(sending.shell, ["deposit"]));
      const content = pack(legacy.TextProposalSchema, { title, description });
      await sending.send([
        pack(legacy.MsgSubmitProposalSchema, { content, initialDeposit, proposer: await sending.sender() }),
      ]);
    });

  subcommand(group, "weighted-vote")
    .argument("<proposal-id>", "a number", wholeNumber)
    .argument("<options>", "yes, no, no_with_veto or abstain, with weights that add up to 1", parsing(parseWeights))
    .option("--metadata <text>", "a remark that is stored with the vote")
    .action(async (proposalId: bigint, options: Weights, { metadata }: { metadata?: string }) => {
      await sending.send([
        pack(MsgVoteWeightedSchema, { proposalId, options, metadata, voter: await sending.sender() }),
      ]);
    });
}
