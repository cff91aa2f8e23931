import { defineState, type Index, keys, type State, type StateMap } from "@satchel-chain/core";
import { expirationOf, unpackAllowance } from "./allowance.js";
import { type Grant, GrantSchema } from "./gen/index.js";

export type GrantKey = readonly [grantee: string, granter: string];

export const state: State = defineState("feegrant");

export const grants: StateMap<GrantKey, Grant> = state.map(1, keys.tuple(keys.account, keys.account), GrantSchema);

export const grantsByExpiration: Index<bigint, GrantKey, Grant> = grants.index(2, keys.time, (grant) => {
  const expiration = expirationOf(unpackAllowance(grant.allowance));
  return expiration === undefined ? [] : [expiration];
});

export const grantsByGranter: Index<string, GrantKey, Grant> = grants.index(3, keys.account, (grant) => [
  grant.granter,
]);
