import type { Context } from "@satchel-chain/core";
import type { AuthorizationKinds } from "./authorization.js";

export interface AuthzAccounts {
  ensureAccount(ctx: Context, address: string): void;
}

export interface AuthzPorts {
  readonly auth: AuthzAccounts;
  readonly settings: { readonly kinds: AuthorizationKinds };
}
