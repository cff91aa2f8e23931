import { type Context, foldCase, mapError, sdkErrors, wrapError } from "@satchel-chain/core";
import { utf8ToBytes } from "@satchel-chain/crypto";
import { type DecisionPolicy, readDecisionPolicy } from "../decision-policy.js";
import { duplicate, empty, invalid, tooLong } from "../errors.js";
import type { GroupInfo, MemberRequest } from "../gen/index.js";
import type { GroupSettings } from "../ports.js";
import { policiesByGroup } from "../state.js";
import * as weight from "../weight.js";

export function requireId(kind: "group" | "proposal", id: bigint): void {
  if (id === 0n) throw empty(`the ${kind} id`);
}

/** Gives the lower-case spelling. The SDK gives a bad address a code in some places and none in others. */
export const requireAddress = (
  ctx: Context,
  role: string,
  address: string,
  refuse?: (detail: string) => Error,
): string =>
  mapError(
    () => ctx.chain.addresses.account.normalize(address),
    (error) => refuse?.(`${role}: ${error.message}`) ?? wrapError(error, role),
  );

export const requireCodedAddress = (ctx: Context, role: string, address: string): string =>
  requireAddress(ctx, role, address, sdkErrors.invalidAddress);

export function requireShort(field: string, text: string, { maxMetadataLength }: GroupSettings, factor = 1): void {
  const limit = maxMetadataLength * factor;
  if (utf8ToBytes(text).length > limit) throw tooLong(`the ${field} may have ${limit} bytes`);
}

export function requireOtherAdmin({ admin, newAdmin }: { admin: string; newAdmin: string }): void {
  if (foldCase(admin) === foldCase(newAdmin)) throw invalid("the new admin is the old one");
}

/** Gives a check for each address of a list in turn. */
export function distinctAddresses(ctx: Context, role: string): (address: string) => void {
  const seen = new Set<string>();
  return (address) => {
    if (seen.has(address)) throw duplicate(`${role} ${address}`);
    requireAddress(ctx, role, address);
    seen.add(address);
  };
}

export function checkMembers(ctx: Context, requests: readonly MemberRequest[]): void {
  const checkAddress = distinctAddresses(ctx, "member");
  for (const request of requests) {
    checkAddress(request.address);
    weight.parse(request.weight);
  }
}

export function requireExecutable(policy: DecisionPolicy, { maxExecutionPeriod }: GroupSettings): void {
  if (policy.minExecutionPeriod > BigInt.asIntN(64, policy.votingPeriod + maxExecutionPeriod)) {
    throw invalid("min_execution_period is so long that a proposal would expire before it could run");
  }
}

/** A change to a group's members checks its policies again. */
export function checkPoliciesOf(ctx: Context, group: GroupInfo, settings: GroupSettings): void {
  for (const { decisionPolicy } of policiesByGroup.rows(ctx, { prefix: group.id })) {
    const policy = readDecisionPolicy(decisionPolicy);
    // A weight such as `.-5` can have taken the total below zero.
    if (policy.kind === "threshold") weight.parse(group.totalWeight);
    requireExecutable(policy, settings);
  }
}
