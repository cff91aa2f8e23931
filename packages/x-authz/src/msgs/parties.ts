import { type Context, foldCase, requireAddress } from "@satchel-chain/core";
import { granteeIsGranter } from "../errors.js";

export function requireTwoParties(ctx: Context, { granter, grantee }: { granter: string; grantee: string }): void {
  if (foldCase(granter) === foldCase(grantee)) throw granteeIsGranter();
  requireAddress(ctx.chain.addresses.account, grantee, "grantee");
  requireAddress(ctx.chain.addresses.account, granter, "granter");
}
