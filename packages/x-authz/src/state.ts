import { defineState, fromTimestamp, type Index, keys, type State, type StateMap } from "@satchel-chain/core";
import { type Grant, GrantSchema } from "./gen/index.js";

export type GrantKey = readonly [granter: string, grantee: string, messageType: string];

export const state: State = defineState("authz");

export const grants: StateMap<GrantKey, Grant> = state.map(
  1,
  keys.tuple(keys.account, keys.account, keys.string),
  GrantSchema,
);

export const grantsByExpiration: Index<bigint, GrantKey, Grant> = grants.index(2, keys.time, ({ expiration }) =>
  expiration ? [fromTimestamp(expiration)] : [],
);

export const grantsByGrantee: Index<string, GrantKey, Grant> = grants.index(3, keys.account, (_grant, [, grantee]) => [
  grantee,
]);
