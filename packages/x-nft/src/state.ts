import { defineState, type Index, keys, type State, type StateMap, values } from "@satchel-chain/core";
import { type Class, ClassSchema, type NFT, NFTSchema } from "./gen/index.js";

type TokenKey = readonly [classId: string, id: string];
const tokenKey = keys.tuple<[string, string]>(keys.string, keys.string);

export const state: State = defineState("nft");
export const classes: StateMap<string, Class> = state.map(1, keys.string, ClassSchema);
export const tokens: StateMap<TokenKey, NFT> = state.map(2, tokenKey, NFTSchema);
export const owners: StateMap<TokenKey, string> = state.map(3, tokenKey, values.string);
export const byOwner: Index<readonly [owner: string, classId: string], TokenKey, string> = owners.index(
  4,
  keys.tuple<[string, string]>(keys.account, keys.string),
  (owner, [classId]) => [[owner, classId] as const],
);
export const supplies: StateMap<string, bigint> = state.map(5, keys.string, values.bigint);
