import { type Any, AnySchema } from "@bufbuild/protobuf/wkt";
import {
  defineState,
  keys,
  type Sequence,
  type State,
  type StateMap,
  type StateSet,
  values,
} from "@satchel-chain/core";
import type { Account } from "./account.js";
import { BaseAccountSchema } from "./gen/index.js";

export const state: State = defineState("auth");

export const accounts: StateMap<string, Account> = state.map(1, keys.accountByBytes, BaseAccountSchema);

/**
 * The rest of each account that is more than a plain one. It is kept apart so that a transaction
 * never decodes or rewrites it; the plain account inside it is out of date.
 */
export const wrappers: StateMap<string, Any> = state.map(2, keys.account, AnySchema);

export const addressByNumber: StateMap<bigint, string> = state.map(3, keys.uint64, values.string);
export const accountNumbers: Sequence = state.sequence(4);

/** The timeout and the signer of each unordered transaction that could still be sent again. */
export const unorderedNonces: StateSet<readonly [bigint, string]> = state.set(5, keys.tuple(keys.time, keys.account));
