import {
  type Coins,
  type Context,
  formatCoins,
  isValidCoin,
  panic,
  sdkErrors,
  type TxMessage,
} from "@satchel-chain/core";
import { type Allowance, expirationOf, packAllowance, unpackAllowance } from "./allowance.js";
import type { Grant } from "./gen/index.js";
import type { FeegrantPorts } from "./ports.js";
import { spendAllowance } from "./spend-allowance.js";
import { expirations, grants } from "./state.js";

export interface FeegrantKeeper {
  getAllowance(ctx: Context, granter: string, grantee: string): Allowance | undefined;
  /** Takes a fee from an allowance, or throws. It moves no coins. */
  useGrantedFees(ctx: Context, granter: string, grantee: string, fee: Coins, messages: readonly TxMessage[]): void;
}

const GAS_PER_LIST_ENTRY = 10;

export function requireGrant(ctx: Context, granter: string, grantee: string): Grant {
  const grant = grants.get(ctx, [grantee, granter]);
  if (!grant) throw sdkErrors.notFound(`${granter} has given ${grantee} no fee allowance`);
  return grant;
}

export const hasExpired = (ctx: Context, allowance: Allowance): boolean =>
  (expirationOf(allowance) ?? ctx.time) < ctx.time;

/** Makes the grantee's account if there is none, so that it can sign without ever holding coins. */
export function addGrant(
  ctx: Context,
  parties: Pick<Grant, "granter" | "grantee">,
  allowance: Allowance,
  { auth, bank }: FeegrantPorts,
): void {
  const granter = ctx.chain.addresses.account.normalize(parties.granter);
  const grantee = ctx.chain.addresses.account.normalize(parties.grantee);
  if (!auth.hasAccount(ctx, grantee)) {
    if (bank.isBlocked(ctx, grantee)) throw sdkErrors.unauthorized(`${grantee} is not allowed to receive funds`);
    auth.ensureAccount(ctx, grantee);
  }
  grants.set(ctx, [grantee, granter], { granter, grantee, allowance: packAllowance(allowance) });
  const expiration = expirationOf(allowance);
  if (expiration !== undefined) expirations.add(ctx, [expiration, grantee, granter]);
  ctx.emitEvent("set_feegrant", { granter, grantee });
}

export function removeGrant(ctx: Context, { granter, grantee, allowance }: Grant): void {
  grants.delete(ctx, [grantee, granter]);
  const expiration = expirationOf(unpackAllowance(allowance));
  // pocketd swaps the two accounts here, so it forgets the expiration of the allowance that goes the other way.
  if (expiration !== undefined) expirations.delete(ctx, [expiration, granter, grantee]);
  ctx.emitEvent("revoke_feegrant", { granter, grantee });
}

export function pruneExpiredGrants(ctx: Context, limit: number): void {
  let pruned = 0;
  for (const [time, grantee, granter] of expirations.keys(ctx, { before: [ctx.time] })) {
    expirations.delete(ctx, [time, grantee, granter]);
    grants.delete(ctx, [grantee, granter]);
    if (++pruned === limit) return;
  }
}

export function feegrantKeeper(): FeegrantKeeper {
  return {
    getAllowance(ctx, granter, grantee) {
      const grant = grants.get(ctx, [grantee, granter]);
      return grant && unpackAllowance(grant.allowance);
    },
    useGrantedFees(ctx, from, to, fee, messages) {
      const grant = requireGrant(ctx, from, to);
      const { granter, grantee } = grant;
      const allowance = unpackAllowance(grant.allowance);
      for (const allowed of allowance.filters) {
        ctx.gas.consume(GAS_PER_LIST_ENTRY * (allowed.length + messages.length), "allowed messages");
      }
      if (!fee.every(isValidCoin)) throw panic(`${formatCoins(fee)} is not a valid fee`);
      const left = spendAllowance(
        allowance,
        fee,
        messages.map(({ typeUrl }) => typeUrl),
        ctx.time,
      );

      if (!left) removeGrant(ctx, grant);
      ctx.emitEvent("use_feegrant", { granter, grantee });
      if (!left) return;
      grants.set(ctx, [grantee, granter], { ...grant, allowance: packAllowance(left) });
      ctx.emitEvent("update_feegrant", { granter, grantee });
    },
  };
}
