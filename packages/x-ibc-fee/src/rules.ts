import { addCoins, type ChainBasics, type Coin, coinsProblem, minCoins, subCoins } from "@satchel-chain/core";
import {
  checkChannelRef,
  ibcErrors,
  ibcWireText,
  parseWireJson,
  present,
  requireAccount,
  versionJson,
} from "@satchel-chain/x-ibc/rules";
import type { PacketId } from "@satchel-chain/x-ibc/types/ibc.core.channel.v1";
import { invalidFeeVersion, relayersNotEmpty } from "./errors.js";
import { type Fee, MetadataSchema, type PacketFee } from "./gen/index.js";

export const FEE_VERSION = "ics29-1";

/** The version of a channel with fees, around its application's. */
export const wrapVersion = (appVersion: string): string =>
  versionJson(MetadataSchema, { feeVersion: FEE_VERSION, appVersion });

/** The application's version inside; nothing if this is not a version with fees. Throws on another version of the fees. */
export function unwrapVersion(
  version: string,
  words: (wanted: string, found: string) => string = ibcWireText.expected,
): string | undefined {
  const metadata = parseWireJson(MetadataSchema, version);
  if (metadata && metadata.feeVersion !== FEE_VERSION) throw invalidFeeVersion(words(FEE_VERSION, metadata.feeVersion));
  return metadata?.appVersion;
}

/** What is held for a packet. It is either delivered and acknowledged or it times out, so the greater of those suffices. */
export function escrowFor({ recvFee, ackFee, timeoutFee }: Fee): Coin[] {
  const delivered = addCoins(recvFee, ackFee);
  return addCoins(timeoutFee, present(subCoins(delivered, minCoins(delivered, timeoutFee))));
}

export function checkPacketFee(
  { refundAddress, relayers, fee }: Omit<PacketFee, "$typeName">,
  chain: ChainBasics,
): void {
  requireAccount(chain, refundAddress);
  if (relayers.length > 0) throw relayersNotEmpty();
  const { ackFee, recvFee, timeoutFee } = present(fee);
  const parts = [ackFee, recvFee, timeoutFee];
  const problem = parts.map(coinsProblem).find(Boolean);
  if (problem) throw ibcErrors.invalidCoins(problem);
  if (parts.flat().length === 0) throw ibcErrors.invalidCoins("all three fees are zero");
}

export function checkPacketId(id: PacketId): void {
  checkChannelRef(id);
  if (id.sequence === 0n) throw ibcErrors.invalidPacket("the sequence is 0");
}
