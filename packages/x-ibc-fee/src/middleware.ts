import type { Context } from "@satchel-chain/core";
import {
  type ChannelRef,
  destinationOf,
  type IbcApplication,
  isBlank,
  type PacketOutcome,
  packetJson,
  parseWireJson,
  requireAccount,
  sourceOf,
  type UpgradeHooks,
} from "@satchel-chain/x-ibc/rules";
import type { Packet } from "@satchel-chain/x-ibc/types/ibc.core.channel.v1";
import { feesLocked } from "./errors.js";
import { type Earnings, refundChannel, settleFees } from "./escrow.js";
import { IncentivizedAcknowledgementSchema } from "./gen/index.js";
import type { FeePorts } from "./ports.js";
import { lookUp } from "./records.js";
import { unwrapVersion, wrapVersion } from "./rules.js";
import { channelsWithFees, counterpartyPayees, deliverers, escrowedFees, locked, payees } from "./state.js";

/** An upgrade's event repeats these words of ibc-go's. */
const answeredOther = (wanted: string, found: string): string =>
  `expected counterparty fee version: ${wanted}, got: ${found}`;

/** Adds to an application's answer whom the other chain is to pay for the delivery. */
export function withDeliverer(
  ctx: Context,
  packet: Packet,
  relayer: string,
  { success, acknowledgement }: PacketOutcome,
): PacketOutcome {
  const answer = {
    appAcknowledgement: acknowledgement,
    forwardRelayerAddress: lookUp(ctx, counterpartyPayees, [relayer, packet.destinationChannel]),
    underlyingAppSuccess: success,
  };
  return { success, acknowledgement: packetJson(IncentivizedAcknowledgementSchema, answer) };
}

/** Passes the application its own part of a version, and wraps its answer if the version had fees. */
function negotiate<Terms extends { version: string }>(terms: Terms, ask: (terms: Terms) => string): string {
  const version = unwrapVersion(terms.version);
  return version === undefined ? ask(terms) : wrapVersion(ask({ ...terms, version }));
}

function upgradesWithFees(inner: UpgradeHooks): UpgradeHooks {
  return {
    onInit: (ctx, upgrade) => negotiate(upgrade, (terms) => inner.onInit(ctx, terms)),
    onTry: (ctx, upgrade) => negotiate(upgrade, (terms) => inner.onTry(ctx, terms)),
    onAck: (ctx, end, version) => inner.onAck(ctx, end, unwrapVersion(version, answeredOther) ?? version),
    onOpen(ctx, upgrade) {
      const version = unwrapVersion(upgrade.version);
      if (version === undefined) channelsWithFees.delete(ctx, upgrade);
      else channelsWithFees.add(ctx, upgrade);
      inner.onOpen(ctx, { ...upgrade, version: version ?? upgrade.version });
    },
  };
}

export function withFees(inner: IbcApplication, ports: FeePorts): IbcApplication {
  function close(ctx: Context, end: ChannelRef): void {
    if (!channelsWithFees.has(ctx, end)) return;
    if (locked.has(ctx)) throw feesLocked();
    refundChannel(ctx, end, ports);
  }

  function settle(ctx: Context, packet: Packet, relayer: string, earnings: (payee: string) => Earnings): void {
    const key = [sourceOf(packet), packet.sequence] as const;
    const held = locked.has(ctx) ? undefined : escrowedFees.get(ctx, key);
    if (!held) return;
    const payee = requireAccount(ctx.chain, lookUp(ctx, payees, [relayer, packet.sourceChannel]) ?? relayer);
    settleFees(ctx, key, held.packetFees, earnings(payee), ports);
  }

  /** The other chain names this address, so it may be anything. */
  function payable(ctx: Context, address: string): string | undefined {
    const { account } = ctx.chain.addresses;
    return account.isValid(address) && !ports.bank.isBlocked(ctx, address) ? account.normalize(address) : undefined;
  }

  return {
    onOpenInit(ctx, opening) {
      // With no version asked for, the channel gets fees and the application's default.
      const version = isBlank(opening.version) ? "" : unwrapVersion(opening.version);
      if (version === undefined) return inner.onOpenInit(ctx, opening);
      const chosen = inner.onOpenInit(ctx, { ...opening, version });
      channelsWithFees.add(ctx, opening);
      return wrapVersion(chosen);
    },
    onOpenTry(ctx, opening) {
      if (unwrapVersion(opening.version) !== undefined) channelsWithFees.add(ctx, opening);
      return negotiate(opening, (terms) => inner.onOpenTry(ctx, terms));
    },
    onOpenAck(ctx, end, answered) {
      const version = channelsWithFees.has(ctx, end) ? unwrapVersion(answered, answeredOther) : answered;
      // The other chain has no fees, so the channel does without.
      if (version === undefined) channelsWithFees.delete(ctx, end);
      inner.onOpenAck?.(ctx, end, version ?? answered);
    },
    onOpenConfirm: (ctx, end) => inner.onOpenConfirm?.(ctx, end),
    onCloseInit(ctx, end) {
      inner.onCloseInit(ctx, end);
      close(ctx, end);
    },
    onCloseConfirm(ctx, end) {
      inner.onCloseConfirm?.(ctx, end);
      close(ctx, end);
    },

    onReceive(ctx, packet, relayer) {
      const hasFees = channelsWithFees.has(ctx, destinationOf(packet));
      const outcome = inner.onReceive(ctx, packet, relayer);
      if (!hasFees) return outcome;
      if (outcome) return withDeliverer(ctx, packet, relayer, outcome);
      deliverers.set(ctx, [destinationOf(packet), packet.sequence], relayer);
      return undefined;
    },
    onAcknowledge(ctx, packet, acknowledgement, relayer) {
      if (!channelsWithFees.has(ctx, sourceOf(packet)))
        return inner.onAcknowledge(ctx, packet, acknowledgement, relayer);
      const answer = parseWireJson(IncentivizedAcknowledgementSchema, acknowledgement);
      if (!answer) throw new Error("the acknowledgement is not that of a channel with fees");
      settle(ctx, packet, relayer, (payee) => [
        { part: "recvFee", to: payable(ctx, answer.forwardRelayerAddress) },
        { part: "ackFee", to: payee },
      ]);
      inner.onAcknowledge(ctx, packet, answer.appAcknowledgement, relayer);
    },
    onTimeout(ctx, packet, relayer) {
      if (channelsWithFees.has(ctx, sourceOf(packet)))
        settle(ctx, packet, relayer, (to) => [{ part: "timeoutFee", to }]);
      inner.onTimeout(ctx, packet, relayer);
    },

    upgrades: inner.upgrades && upgradesWithFees(inner.upgrades),
  };
}
