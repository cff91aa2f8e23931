import { defineState, type Item, keys, type State, type StateMap, values } from "@satchel-chain/core";
import { type Policy, PolicySchema, type Validator, ValidatorSchema } from "./gen/index.js";

export const state: State = defineState("poa");
export const policy: Item<Policy> = state.item(1, PolicySchema);
export const pending: StateMap<string, Validator> = state.map(2, keys.validator, ValidatorSchema);
/** The consensus power that this block has given and taken so far. It is gone at the block's end. */
export const changedPower: Item<bigint> = state.item(3, values.bigint);
