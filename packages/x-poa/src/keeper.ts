import type { Context } from "@satchel-chain/core";
import type { Policy } from "./gen/index.js";
import { adminOf, getPolicy, validatePolicy } from "./policy.js";
import { policy } from "./state.js";

export interface PoaKeeper {
  admin(ctx: Context): string;
  getPolicy(ctx: Context): Policy;
  /** For an upgrade's handler. Throws if the policy is invalid. */
  setPolicy(ctx: Context, next: Policy): void;
}

export const poaKeeper: PoaKeeper = {
  admin: adminOf,
  getPolicy,
  setPolicy(ctx, next) {
    validatePolicy(next, ctx.chain);
    policy.set(ctx, next);
  },
};
