import { type Context, type MsgHandler, make, sdkErrors, toTimestamp } from "@satchel-chain/core";
import { empty, invalid } from "../errors.js";
import {
  EventUpdateGroupSchema,
  type GroupInfo,
  GroupMemberSchema,
  type MemberRequest,
  type MsgUpdateGroupAdmin,
  type MsgUpdateGroupAdminResponse,
  type MsgUpdateGroupMembers,
  type MsgUpdateGroupMembersResponse,
  type MsgUpdateGroupMetadata,
  type MsgUpdateGroupMetadataResponse,
} from "../gen/index.js";
import type { GroupPorts } from "../ports.js";
import { requireGroup } from "../records.js";
import { groups, members } from "../state.js";
import * as weight from "../weight.js";
import {
  checkMembers,
  checkPoliciesOf,
  requireCodedAddress,
  requireId,
  requireOtherAdmin,
  requireShort,
} from "./checks.js";

export function requireAdminOf(ctx: Context, groupId: bigint, admin: string): GroupInfo {
  const group = requireGroup(ctx, groupId);
  if (group.admin.toLowerCase() !== admin.toLowerCase())
    throw sdkErrors.unauthorized(`${admin} is not the admin of group ${groupId}`);
  return group;
}

export function reviseGroup(ctx: Context, group: GroupInfo, changes: Partial<GroupInfo>): void {
  groups.update(ctx, { ...group, ...changes, version: group.version + 1n });
  ctx.emit(EventUpdateGroupSchema, { groupId: group.id });
}

/** Adds, changes or, at weight zero, removes a member. Gives the group's new total. */
function updateMember(ctx: Context, groupId: bigint, request: MemberRequest, total: weight.Weight): weight.Weight {
  const { address, metadata } = request;
  const previous = members.stored.get(ctx, [groupId, address])?.member;
  const others = previous ? weight.subtract(total, weight.parsePositive(previous.weight)) : total;
  const next = weight.parse(request.weight);
  if (next.units === 0n) {
    if (!previous) throw sdkErrors.notFound(`member ${address} of group ${groupId}`);
    members.delete(ctx, [groupId, address]);
    return others;
  }
  const addedAt = previous?.addedAt ?? toTimestamp(ctx.time);
  const seat = make(GroupMemberSchema, { groupId, member: { address, weight: request.weight, metadata, addedAt } });
  if (previous) members.update(ctx, seat);
  else members.create(ctx, seat);
  return weight.add(others, next);
}

export const updateGroupMembers: MsgHandler<MsgUpdateGroupMembers, MsgUpdateGroupMembersResponse, GroupPorts> = {
  handle(ctx, { admin, groupId, memberUpdates }, { settings }) {
    requireId("group", groupId);
    if (memberUpdates.length === 0) throw empty("the member updates");
    checkMembers(ctx, memberUpdates);
    const group = requireAdminOf(ctx, groupId, admin);
    let total = weight.parse(group.totalWeight);
    for (const request of memberUpdates) {
      requireShort("member's metadata", request.metadata, settings);
      total = updateMember(ctx, groupId, request, total);
    }
    if (total.units === 0n) throw invalid("the group would have no members");
    const totalWeight = weight.format(total);
    checkPoliciesOf(ctx, { ...group, totalWeight }, settings);
    reviseGroup(ctx, group, { totalWeight });
  },
};

export const updateGroupAdmin: MsgHandler<MsgUpdateGroupAdmin, MsgUpdateGroupAdminResponse> = {
  handle(ctx, msg) {
    requireId("group", msg.groupId);
    requireOtherAdmin(msg);
    requireCodedAddress(ctx, "admin", msg.admin);
    requireCodedAddress(ctx, "new admin", msg.newAdmin);
    reviseGroup(ctx, requireAdminOf(ctx, msg.groupId, msg.admin), { admin: msg.newAdmin });
  },
};

export const updateGroupMetadata: MsgHandler<MsgUpdateGroupMetadata, MsgUpdateGroupMetadataResponse, GroupPorts> = {
  handle(ctx, { admin, groupId, metadata }, { settings }) {
    requireId("group", groupId);
    requireShort("group's metadata", metadata, settings);
    requireCodedAddress(ctx, "admin", admin);
    reviseGroup(ctx, requireAdminOf(ctx, groupId, admin), { metadata });
  },
};
