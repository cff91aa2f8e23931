import type { Context } from "@satchel-chain/core";
import { make, protoText } from "@satchel-chain/core";
import { requireConnection, requireOpen } from "../connections/records.js";
import { channelNotFound, invalidChannelState, invalidConnectionVersion, upgradeNotFound } from "../errors.js";
import {
  type Channel,
  type IdentifiedChannel,
  type Order,
  type PacketState,
  PacketStateSchema,
  State,
  type Upgrade,
} from "../gen/ibc.core.channel.v1.js";
import { type ConnectionEnd, VersionSchema } from "../gen/ibc.core.connection.v1.js";
import { channelStateName, connectionIdOf, orderName } from "../rules/channel.js";
import type { ChannelRef } from "../rules/identifiers.js";
import { channels, commitments, nextAck, nextReceive, nextSend, type PacketKey, upgrades } from "../state.js";
import { wireText } from "../wire-text.js";

/** With `states`, it must be in one of them. */
export function requireChannel(ctx: Context, end: ChannelRef, ...states: readonly State[]): Channel {
  const channel = channels.get(ctx, end);
  if (!channel) throw channelNotFound(wireText.channel(end));
  if (states.length === 0 || states.includes(channel.state)) return channel;
  throw invalidChannelState(
    wireText.expected(states.map(channelStateName).join(" or "), channelStateName(channel.state)),
  );
}

export function saveChannel(ctx: Context, end: ChannelRef, channel: Channel): Channel {
  channels.set(ctx, end, channel);
  return channel;
}

/** Reads the channel anew, as ibc-go does before each change, and stores it changed. */
export function changeChannel(ctx: Context, end: ChannelRef, changes: Partial<Channel>): Channel {
  return saveChannel(ctx, end, { ...requireChannel(ctx, end), ...changes });
}

export function startSequences(ctx: Context, end: ChannelRef): void {
  for (const sequence of [nextSend, nextReceive, nextAck]) sequence.set(ctx, end, 1n);
}

export const connectionOf = (ctx: Context, route: Pick<Channel, "connectionHops">): ConnectionEnd =>
  requireConnection(ctx, connectionIdOf(route));

export const openConnectionOf = (ctx: Context, route: Pick<Channel, "connectionHops">): ConnectionEnd =>
  requireOpen(connectionOf(ctx, route));

export function requireOrderingAllowed({ versions }: ConnectionEnd, ordering: Order): void {
  // A failed proposal stores the text, so these are ibc-go's words (MIT).
  const shown = (): string => versions.map((each) => protoText(VersionSchema, each)).join(" ");
  if (versions.length !== 1) {
    const rule = "single version must be negotiated on connection before opening channel";
    throw invalidConnectionVersion(`${rule}, got: [${shown()}]`);
  }
  if (versions[0]?.features.includes(orderName(ordering))) return;
  throw invalidConnectionVersion(
    `connection version ${shown()} does not support channel ordering: ${orderName(ordering)}`,
  );
}

export const hasPacketsInFlight = (ctx: Context, end: ChannelRef): boolean =>
  commitments.first(ctx, { prefix: [end] }) !== undefined;

export function requireUpgrade(ctx: Context, end: ChannelRef): Upgrade {
  const upgrade = upgrades.get(ctx, end);
  if (!upgrade) throw upgradeNotFound(wireText.noUpgrade(end));
  return upgrade;
}

export function requireUnclosedChannel(ctx: Context, end: ChannelRef): Channel {
  const channel = requireChannel(ctx, end);
  if (channel.state === State.CLOSED) throw invalidChannelState("it is closed already");
  return channel;
}

export const identifyChannel = ([end, channel]: readonly [ChannelRef, Channel]): IdentifiedChannel => ({
  ...channel,
  ...end,
  $typeName: "ibc.core.channel.v1.IdentifiedChannel",
});

export const identifyPacket = ([[{ portId, channelId }, sequence], data]: readonly [
  PacketKey,
  Uint8Array,
]): PacketState => make(PacketStateSchema, { portId, channelId, sequence, data });
