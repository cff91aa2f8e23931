import { defineState, keys, type State, type StateMap, type StateSet, values } from "@satchel-chain/core";
import { type Metadata, MetadataSchema } from "./gen/index.js";

export const state: State = defineState("bank");

/** By address and denomination. A zero is never stored, here or in `supplies`. */
export const balances: StateMap<readonly [string, string], bigint> = state.map(
  1,
  keys.tuple(keys.account, keys.string),
  values.bigint,
);

/** By denomination and address. Kept by hand, since it changes only when a balance starts or ends. */
export const holders: StateSet<readonly [string, string]> = state.set(2, keys.tuple(keys.string, keys.account));

export const supplies: StateMap<string, bigint> = state.map(3, keys.string, values.bigint);
export const denomMetadata: StateMap<string, Metadata> = state.map(4, keys.string, MetadataSchema);

/** Denominations that do not follow `default_send_enabled`. */
export const sendSwitches: StateMap<string, boolean> = state.map(5, keys.string, values.boolean);
