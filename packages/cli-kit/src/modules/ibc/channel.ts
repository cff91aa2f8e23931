import type { DescMethod } from "@bufbuild/protobuf";
import { AnySchema } from "@bufbuild/protobuf/wkt";
import { formatCoins, pack, toJson } from "@satchel-chain/core";
import { type Command, commaList, parsing } from "@satchel-chain/node-kit/program";
import * as rules from "@satchel-chain/x-ibc/rules";
import { MsgChannelUpgradeInitSchema, Query, State } from "@satchel-chain/x-ibc/types/ibc.core.channel.v1";
import { subcommand, wholeNumber } from "../../common/command.js";
import type { Sending } from "../../common/sending.js";
import type { Querying } from "../../query/querying.js";
import { useProposal } from "../../tx/authority.js";
import { ask, show, showProved, withProofFlag } from "./asking.js";

const { method } = Query;

type Provable = readonly [DescMethod, (end: rules.ChannelRef, sequence: bigint) => string];

const PROVABLE: Readonly<Record<string, Provable>> = {
  end: [method.channel, rules.channelPath],
  "next-sequence-receive": [method.nextSequenceReceive, rules.nextReceivePath],
  "next-sequence-send": [method.nextSequenceSend, (end) => `nextSequenceSend/${rules.channelPart(end)}`],
  "packet-ack": [method.packetAcknowledgement, rules.acknowledgementPath],
  "packet-commitment": [method.packetCommitment, rules.commitmentPath],
  "packet-receipt": [method.packetReceipt, rules.receiptPath],
  upgrade: [method.upgrade, rules.upgradePath],
  "upgrade-error": [method.upgradeError, rules.upgradeErrorPath],
};

export function query(group: Command, querying: Querying): void {
  for (const [name, [asked, pathOf]] of Object.entries(PROVABLE)) {
    const isOfPacket = name.startsWith("packet-");
    const usage = `${name} <port-id> <channel-id>${isOfPacket ? " <sequence>" : ""}`;
    const command = withProofFlag(subcommand(group, usage, { example: `transfer channel-0${isOfPacket ? " 1" : ""}` }));
    command.action((portId: string, channelId: string, third: string) => {
      const request = { portId, channelId, sequence: isOfPacket ? wholeNumber(third) : 0n };
      return showProved(command, querying, [asked, request], pathOf(request, request.sequence));
    });
  }
  for (const [name, asked] of [
    ["unreceived-packets", method.unreceivedPackets],
    ["unreceived-acks", method.unreceivedAcks],
  ] as [string, DescMethod][]) {
    subcommand(group, `${name} <port-id> <channel-id>`, { example: "transfer channel-0 --sequences 1,2,3" })
      .option("--sequences <list>", "the packets to ask about", commaList)
      .action((portId: string, channelId: string, flags: { sequences?: string[] }) => {
        const sequences = flags.sequences?.map(wholeNumber);
        return show(querying, asked, {
          portId,
          channelId,
          packetCommitmentSequences: sequences,
          packetAckSequences: sequences,
        });
      });
  }
}

export function tx(group: Command, sending: Sending): void {
  const command = subcommand(group, "upgrade-channels <version>", {
    summary: "Propose to upgrade open channels to another version",
    example: `'{"fee_version":"ics29-1","app_version":"ics20-1"}' --title Title --summary Why --from alice`,
  })
    .option(
      "--port-pattern <pattern>",
      "a regular expression for the ports",
      parsing((text) => new RegExp(text)),
      /transfer/,
    )
    .option("--channel-ids <list>", "only these channels", commaList)
    .option("--json", "print a file for `tx gov submit-proposal`, and send nothing");
  const propose = useProposal(command, sending);
  command.action(async (version: string) => {
    const { portPattern, channelIds, json, title, summary, metadata, expedited, deposit = [] } = command.opts();
    const { channels } = await ask(sending, method.channels, { pagination: { limit: 100_000n } });
    const messages = channels
      .filter(
        ({ state, portId, channelId }) =>
          state === State.OPEN && portPattern.test(portId) && (channelIds?.includes(channelId) ?? true),
      )
      .map(({ portId, channelId, ordering, connectionHops }) =>
        pack(MsgChannelUpgradeInitSchema, {
          portId,
          channelId,
          fields: { ordering, connectionHops, version },
          signer: sending.chain.authority,
        }),
      );
    if (messages.length === 0) throw new Error("no open channel matches --port-pattern and --channel-ids");
    if (!json) return propose(...messages);
    const listed = messages.map((message) => toJson(AnySchema, message, sending.chain));
    sending.shell.print(
      JSON.stringify({ messages: listed, title, summary, metadata, expedited, deposit: formatCoins(deposit) }, null, 2),
    );
  });
}
