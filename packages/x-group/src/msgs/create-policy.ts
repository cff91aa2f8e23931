import { type Context, type MsgHandler, make, pack, sdkErrors, toTimestamp } from "@satchel-chain/core";
import { ModuleCredentialSchema } from "@satchel-chain/x-auth/types";
import { readDecisionPolicy, repackPolicy } from "../decision-policy.js";
import {
  EventCreateGroupPolicySchema,
  GroupPolicyInfoSchema,
  type MsgCreateGroupPolicy,
  type MsgCreateGroupPolicyResponse,
  type MsgCreateGroupWithPolicy,
  type MsgCreateGroupWithPolicyResponse,
} from "../gen/index.js";
import { policyAddressBytes, policyCredential } from "../policy-address.js";
import type { GroupPorts } from "../ports.js";
import { requireGroup, requirePolicy } from "../records.js";
import { policies, policySequence } from "../state.js";
import { requireAddress, requireExecutable, requireId, requireShort } from "./checks.js";
import { addGroup } from "./create-group.js";
import { requireAdminOf, reviseGroup } from "./update-group.js";
import { revisePolicy } from "./update-policy.js";

/** The addresses can be foreseen, so one that somebody has already sent coins to is passed over. */
function openPolicyAccount(ctx: Context, { auth }: GroupPorts): string {
  for (;;) {
    const sequence = policySequence.next(ctx) + 1n;
    const address = ctx.chain.addresses.account.fromBytes(policyAddressBytes(sequence));
    if (auth.getAccount ? auth.getAccount(ctx, address) : auth.hasAccount(ctx, address)) continue;
    auth.createAccount(ctx, address, pack(ModuleCredentialSchema, policyCredential(sequence)));
    return address;
  }
}

function addPolicy(ctx: Context, msg: Omit<MsgCreateGroupPolicy, "$typeName">, ports: GroupPorts): string {
  const { groupId, metadata, decisionPolicy } = msg;
  requireId("group", groupId);
  requireShort("policy's metadata", metadata, ports.settings);
  const decision = readDecisionPolicy(decisionPolicy);
  const admin = requireAddress(ctx, "admin", msg.admin);
  requireAdminOf(ctx, groupId, admin);
  requireExecutable(decision, ports.settings);

  const address = openPolicyAccount(ctx, ports);
  const policy = make(GroupPolicyInfoSchema, {
    address,
    groupId,
    admin,
    metadata,
    decisionPolicy: repackPolicy(decisionPolicy),
    version: 1n,
    createdAt: toTimestamp(ctx.time),
  });
  policies.create(ctx, policy);
  ctx.emit(EventCreateGroupPolicySchema, { address });
  return address;
}

export const createGroupPolicy: MsgHandler<MsgCreateGroupPolicy, MsgCreateGroupPolicyResponse, GroupPorts> = {
  handle: (ctx, msg, ports) => ({ address: addPolicy(ctx, msg, ports) }),
};

export const createGroupWithPolicy: MsgHandler<MsgCreateGroupWithPolicy, MsgCreateGroupWithPolicyResponse, GroupPorts> =
  {
    handle(ctx, msg, ports) {
      const { admin, members, decisionPolicy } = msg;
      const groupId = addGroup(ctx, { admin, members, metadata: msg.groupMetadata }, ports);
      const address = addPolicy(ctx, { admin, groupId, decisionPolicy, metadata: msg.groupPolicyMetadata }, ports);
      if (msg.groupPolicyAsAdmin) {
        reviseGroup(ctx, requireGroup(ctx, groupId), { admin: address });
        const policy = requirePolicy(ctx, address);
        // The SDK compares the spellings, so it refuses an admin in upper case.
        if (policy.admin !== admin) throw sdkErrors.unauthorized(`${admin} is not the policy's admin`);
        revisePolicy(ctx, policy, { admin: address });
      }
      return { groupId, groupPolicyAddress: address };
    },
  };
