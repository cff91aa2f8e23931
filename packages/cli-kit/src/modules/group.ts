import { pack } from "@satchel-chain/core";
import { type Command, parsing } from "@satchel-chain/node-kit/program";
import { ExecSchema, MsgSubmitProposalSchema } from "@satchel-chain/x-group/types";
import { subcommand } from "../common/command.js";
import { checkMessages, dropStrayKeys, openDocument, readMessage } from "../common/message-files.js";
import type { Sending } from "../common/sending.js";
import { checkSpelling } from "../common/spelling.js";
import { enumValue } from "../derive/fields.js";
import { addDraftProposal, answerTo } from "./draft-proposal.js";

export function tx(group: Command, sending: Sending): void {
  addDraftProposal(group, sending.chain, {
    prefix: "draft_group",
    async fields() {
      const authority = await sending.addressOf(await answerTo("The group policy's address"));
      const proposer = await sending.addressOf(await answerTo("The proposer's key or address"));
      return { authority, fields: { group_policy_address: authority, proposers: [proposer] } };
    },
  });

  const mode = parsing((text) => enumValue(ExecSchema, text).number);
  subcommand(group, "submit-proposal", { example: "proposal.json --exec try" })
    .argument(
      "<file>",
      "group_policy_address, proposers, messages, title, summary and metadata; the first proposer signs",
    )
    .option("--exec <mode>", "try: count the proposers as yes votes, and run it if that is enough", mode)
    .action(async (file: string, flags: { exec?: number }) => {
      const document = await openDocument(file);
      dropStrayKeys(document, [], MsgSubmitProposalSchema, sending.shell);
      const proposal = readMessage(document, MsgSubmitProposalSchema, sending.chain.registry);
      checkMessages(document, ["messages"], proposal.messages, sending.chain);
      const first = proposal.proposers[0] ?? document.fail(["proposers"], "list at least one proposer");
      checkSpelling(document, [], MsgSubmitProposalSchema, proposal, sending.chain);
      await sending.send([pack(MsgSubmitProposalSchema, { ...proposal, ...flags })], await sending.addressOf(first));
    });
}
