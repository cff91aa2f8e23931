import { type ChainBasics, type Context, dec, make } from "@satchel-chain/core";
import { notAdmin } from "./errors.js";
import { type Policy, PolicySchema } from "./gen/index.js";
import { policy } from "./state.js";

/** What a new genesis file is given. From then on the file decides, and not the code. */
export interface PolicyOptions {
  /** Who chooses the validators. The chain's governance authority by default. */
  readonly admin?: string | undefined;
  /** The bounds of a validator's commission rate, such as `"0.05"`: 0 and 1 by default. */
  readonly minCommissionRate?: string | undefined;
  readonly maxCommissionRate?: string | undefined;
  /** Whether the bounds hold for gentxs too. */
  readonly limitGentxs?: boolean | undefined;
  readonly allowRewardWithdrawal?: boolean | undefined;
}

export const policyFrom = (options: PolicyOptions): Policy =>
  make(PolicySchema, {
    admin: options.admin ?? "",
    minCommissionRate: dec.toField(dec.parse(options.minCommissionRate ?? "0")),
    maxCommissionRate: dec.toField(dec.parse(options.maxCommissionRate ?? "1")),
    limitGentxs: options.limitGentxs ?? false,
    allowRewardWithdrawal: options.allowRewardWithdrawal ?? false,
  });

export function validatePolicy({ admin, minCommissionRate, maxCommissionRate }: Policy, chain: ChainBasics): void {
  if (admin !== "" && !chain.addresses.account.isValid(admin)) {
    throw new Error(`admin: ${JSON.stringify(admin)} is no account's address`);
  }
  if (!dec.isFraction(minCommissionRate)) throw new Error("min_commission_rate: must be from 0 to 1");
  if (!dec.isFraction(maxCommissionRate)) throw new Error("max_commission_rate: must be from 0 to 1");
  if (dec.fromField(minCommissionRate) > dec.fromField(maxCommissionRate)) {
    throw new Error("min_commission_rate: is above max_commission_rate");
  }
}

export function getPolicy(ctx: Context): Policy {
  const stored = policy.get(ctx);
  if (!stored) throw new Error("poa has no policy yet: its genesis must come before genutil's");
  return stored;
}

export const adminOf = (ctx: Context): string =>
  ctx.chain.addresses.account.normalize(getPolicy(ctx).admin || ctx.chain.authority);

export function requireAdmin(ctx: Context, sender: string): void {
  const admin = adminOf(ctx);
  if (sender.toLowerCase() !== admin) throw notAdmin(`expected ${admin}, got ${sender}`);
}
