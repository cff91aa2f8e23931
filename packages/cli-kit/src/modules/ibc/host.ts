import type { JsonObject } from "@bufbuild/protobuf";
import { stringifyJson, toJson } from "@satchel-chain/core";
import { utf8ToBytes } from "@satchel-chain/crypto";
import { type Command, Option } from "@satchel-chain/node-kit/program";
import { checkChannelRef } from "@satchel-chain/x-ibc/rules";
import { HOST_PORT, packetDataFor } from "@satchel-chain/x-interchain-accounts/rules";
import {
  type CosmosTx,
  CosmosTxSchema,
  InterchainAccountPacketDataSchema,
} from "@satchel-chain/x-interchain-accounts/types";
import { subcommand, wholeNumber } from "../../common/command.js";
import type { Sending } from "../../common/sending.js";
import { buildMessage } from "../../derive/inputs.js";
import type { Querying } from "../../query/querying.js";

export function tx(group: Command, sending: Sending): void {
  subcommand(group, "generate-packet-data <messages>", {
    summary: "Wrap a message, or a list of them, for `controller send-tx`",
    example: "send.json > packet.json",
  })
    .option("--memo <text>", "goes with the packet")
    .addOption(new Option("--encoding <encoding>", "that of the channel's version").choices(["proto3", "proto3json"]))
    .action(async (text: string, { memo, encoding }: { memo?: string; encoding?: string }) => {
      const wrapped = (await buildMessage(CosmosTxSchema, new Map([[CosmosTxSchema.field.messages, [text]]]), {
        ...sending,
        isForAnotherChain: true,
      })) as CosmosTx;
      const packet = packetDataFor(wrapped.messages, memo);
      if (encoding === "proto3json")
        packet.data = utf8ToBytes(stringifyJson(toJson(CosmosTxSchema, wrapped, sending.chain)));
      sending.shell.print(stringifyJson(toJson(InterchainAccountPacketDataSchema, packet)));
    });
}

export function query(group: Command, { comet, print }: Querying): void {
  subcommand(group, "packet-events <channel-id> <sequence>", {
    summary: "Show the events of the transactions that delivered a packet",
    example: "channel-0 1",
  }).action(async (channelId: string, sequence: string) => {
    checkChannelRef({ portId: HOST_PORT, channelId });
    const wanted = { dst_port: HOST_PORT, dst_channel: channelId, sequence: wholeNumber(sequence) };
    const conditions = Object.entries(wanted).map(([key, value]) => `recv_packet.packet_${key}='${value}'`);
    const { txs } = (await comet().call("tx_search", { query: conditions.join(" AND ") })) as {
      txs: { tx_result: { events: JsonObject[] } }[];
    };
    if (txs.length === 0)
      throw new Error(`the node knows no transaction that delivered packet ${sequence} on ${channelId}`);
    await print({ events: txs.flatMap(({ tx_result }) => tx_result.events) });
  });
}
