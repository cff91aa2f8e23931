import type { MsgHandler } from "@satchel-chain/core";
import { EventLeaveGroupSchema, type MsgLeaveGroup, type MsgLeaveGroupResponse } from "../gen/index.js";
import type { GroupPorts } from "../ports.js";
import { requireGroup, weightOf } from "../records.js";
import { groups, members } from "../state.js";
import * as weight from "../weight.js";
import { checkPoliciesOf, requireAddress, requireId } from "./checks.js";

/** Even the last member may leave. */
export const leaveGroup: MsgHandler<MsgLeaveGroup, MsgLeaveGroupResponse, GroupPorts> = {
  handle(ctx, { groupId, address }, { settings }) {
    requireId("group", groupId);
    requireAddress(ctx, "member", address);
    const group = requireGroup(ctx, groupId);
    const leaving = weight.parsePositive(weightOf(ctx, groupId, address));
    const totalWeight = weight.format(weight.subtract(weight.parse(group.totalWeight), leaving));
    members.delete(ctx, [groupId, address]);
    checkPoliciesOf(ctx, { ...group, totalWeight }, settings);
    groups.update(ctx, { ...group, totalWeight, version: group.version + 1n });
    ctx.emit(EventLeaveGroupSchema, { groupId, address });
  },
};
