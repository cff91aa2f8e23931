import type { MsgServer } from "@satchel-chain/core";
import type { Msg } from "./gen/index.js";
import { createGroup } from "./msgs/create-group.js";
import { createGroupPolicy, createGroupWithPolicy } from "./msgs/create-policy.js";
import { exec } from "./msgs/exec.js";
import { leaveGroup } from "./msgs/leave-group.js";
import { submitProposal } from "./msgs/submit-proposal.js";
import { updateGroupAdmin, updateGroupMembers, updateGroupMetadata } from "./msgs/update-group.js";
import {
  updateGroupPolicyAdmin,
  updateGroupPolicyDecisionPolicy,
  updateGroupPolicyMetadata,
} from "./msgs/update-policy.js";
import { vote } from "./msgs/vote.js";
import { withdrawProposal } from "./msgs/withdraw-proposal.js";
import type { GroupPorts } from "./ports.js";

export const groupMsgServer: MsgServer<typeof Msg, GroupPorts> = {
  createGroup,
  updateGroupMembers,
  updateGroupAdmin,
  updateGroupMetadata,
  leaveGroup,
  createGroupPolicy,
  createGroupWithPolicy,
  updateGroupPolicyAdmin,
  updateGroupPolicyDecisionPolicy,
  updateGroupPolicyMetadata,
  submitProposal,
  withdrawProposal,
  vote,
  exec,
};
