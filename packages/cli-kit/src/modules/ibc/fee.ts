import type { DescMethod } from "@bufbuild/protobuf";
import { type Coin, pack, parseCoins } from "@satchel-chain/core";
import { type Command, parsing } from "@satchel-chain/node-kit/program";
import { MsgPayPacketFeeAsyncSchema, Query } from "@satchel-chain/x-ibc-fee/types";
import { subcommand, wholeNumber } from "../../common/command.js";
import type { Sending } from "../../common/sending.js";
import type { Querying } from "../../query/querying.js";
import { show } from "./asking.js";

const PACKET = "<port-id> <channel-id> <sequence>";

const BY_PACKET: Readonly<Record<string, DescMethod>> = {
  packet: Query.method.incentivizedPacket,
  "total-recv-fees": Query.method.totalRecvFees,
  "total-ack-fees": Query.method.totalAckFees,
  "total-timeout-fees": Query.method.totalTimeoutFees,
};

export function tx(group: Command, sending: Sending): void {
  subcommand(group, `pay-packet-fee ${PACKET}`, {
    example: "transfer channel-0 1 --recv-fee 10upokt --ack-fee 10upokt --from alice",
  })
    .option("--recv-fee <coins>", "for delivering the packet", parsing(parseCoins))
    .option("--ack-fee <coins>", "for bringing back its acknowledgement", parsing(parseCoins))
    .option("--timeout-fee <coins>", "for timing it out", parsing(parseCoins))
    .action(
      async (
        portId: string,
        channelId: string,
        sequence: string,
        fee: Record<"recvFee" | "ackFee" | "timeoutFee", Coin[]>,
      ) => {
        const packetId = { portId, channelId, sequence: wholeNumber(sequence) };
        await sending.send([
          pack(MsgPayPacketFeeAsyncSchema, { packetId, packetFee: { fee, refundAddress: await sending.sender() } }),
        ]);
      },
    );
}

export function query(group: Command, querying: Querying): void {
  for (const [name, method] of Object.entries(BY_PACKET)) {
    subcommand(group, `${name} ${PACKET}`, { example: "transfer channel-0 1" }).action(
      (portId: string, channelId: string, sequence: string) =>
        show(querying, method, { packetId: { portId, channelId, sequence: wholeNumber(sequence) } }),
    );
  }
}
