// The ways in which a message that only the chain's authority may send gets sent.
import type { Any } from "@bufbuild/protobuf/wkt";
import { type Coin, pack, parseCoins } from "@satchel-chain/core";
import { type Command, parsing } from "@satchel-chain/node-kit/program";
import { MsgExecSchema } from "@satchel-chain/x-authz/types";
import { MsgSubmitProposalSchema } from "@satchel-chain/x-gov/types/cosmos.gov.v1";
import type { Sending } from "../common/sending.js";

/** Directly if `--from` is the authority, and otherwise under a grant from it. */
export async function sendAsAuthority(sending: Sending, ...msgs: Any[]): Promise<void> {
  const grantee = await sending.sender();
  for (const message of msgs) sending.chain.validate(message);
  await sending.send(grantee === sending.chain.authority ? msgs : [pack(MsgExecSchema, { grantee, msgs })]);
}

interface ProposalFlags {
  title?: string;
  summary?: string;
  metadata?: string;
  deposit?: Coin[];
  expedited?: boolean;
  proposal: boolean;
}

/** Adds the flags of a governance proposal, and gives the function that proposes messages. */
export function useProposal(command: Command, sending: Sending): (...messages: Any[]) => Promise<void> {
  command
    .option("--title <text>", "the proposal's title")
    .option("--summary <text>", "the proposal's summary")
    .option("--metadata <text>", "the proposal's metadata")
    .option("--deposit <coins>", "the first deposit", parsing(parseCoins))
    .option("--expedited", "use the shorter voting period")
    .option("--no-proposal", "send the message as the authority, or under a grant from it");
  return async (...messages) => {
    const { title, summary, metadata, deposit, expedited, proposal } = command.opts<ProposalFlags>();
    if (!proposal) return sendAsAuthority(sending, ...messages);
    if (!title || !summary) throw new Error("a proposal needs --title and --summary; --no-proposal sends none");
    for (const message of messages) sending.chain.validate(message);
    const content = { title, summary, metadata, expedited, initialDeposit: deposit, messages };
    await sending.send([pack(MsgSubmitProposalSchema, { ...content, proposer: await sending.sender() })]);
  };
}
