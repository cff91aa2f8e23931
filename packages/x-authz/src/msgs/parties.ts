import { type Context, mapError, sdkErrors } from "@satchel-chain/core";
import { granteeIsGranter } from "../errors.js";

export function requireAddress(ctx: Context, address: string, role: "granter" | "grantee"): string {
  return mapError(
    () => ctx.chain.addresses.account.normalize(address),
    (error) => sdkErrors.invalidAddress(`${role}: ${error.message}`),
  );
}

export function requireTwoParties(ctx: Context, { granter, grantee }: { granter: string; grantee: string }): void {
  if (granter.toLowerCase() === grantee.toLowerCase()) throw granteeIsGranter();
  requireAddress(ctx, grantee, "grantee");
  requireAddress(ctx, granter, "granter");
}
