import { type Context, sdkErrors } from "@satchel-chain/core";
import type { GroupInfo, GroupPolicyInfo, Member, Proposal } from "./gen/index.js";
import { groups, members, policies, proposals } from "./state.js";

export function found<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw sdkErrors.notFound(what);
  return value;
}

export const requireGroup = (ctx: Context, id: bigint): GroupInfo => found(groups.get(ctx, id), `group ${id}`);

export const requireMember = (ctx: Context, groupId: bigint, address: string): Member =>
  found(members.get(ctx, [groupId, address])?.member, `member ${address} of group ${groupId}`);

export const requirePolicy = (ctx: Context, address: string): GroupPolicyInfo =>
  found(policies.get(ctx, address), `group policy ${address}`);

export const requireProposal = (ctx: Context, id: bigint): Proposal => found(proposals.get(ctx, id), `proposal ${id}`);
