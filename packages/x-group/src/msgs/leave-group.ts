import type { MsgHandler } from "@satchel-chain/core";
import { EventLeaveGroupSchema, type MsgLeaveGroup, type MsgLeaveGroupResponse } from "../gen/index.js";
import { requireGroup, requireMember } from "../lookups.js";
import { groups, members } from "../state.js";
import * as weight from "../weight.js";
import { requireAddress, requireId } from "./checks.js";

/** Even the last member may leave. */
export const leaveGroup: MsgHandler<MsgLeaveGroup, MsgLeaveGroupResponse> = {
  handle(ctx, { groupId, address }) {
    requireId("group", groupId);
    requireAddress(ctx, "member", address);
    const group = requireGroup(ctx, groupId);
    const leaving = weight.parsePositive(requireMember(ctx, groupId, address).weight);
    const totalWeight = weight.format(weight.subtract(weight.parseSum(group.totalWeight), leaving));
    members.delete(ctx, [groupId, address]);
    groups.set(ctx, groupId, { ...group, totalWeight, version: group.version + 1n });
    ctx.emit(EventLeaveGroupSchema, { groupId, address });
  },
};
