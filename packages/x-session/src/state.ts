import { defineState, keys, type State, type StateMap, values } from "@satchel-chain/core";
import { defineParamsHistory, type History } from "@satchel-chain/x-shared/rules";
import { type Params, ParamsSchema } from "./gen/index.js";

export const state: State = defineState("session");

/** By height. They seed session ids and proof paths. */
export const blockHashes: StateMap<bigint, Uint8Array> = state.map(1, keys.int64, values.bytes);

/** By the height at which each takes effect. Empty until the first change. */
export const paramsHistory: History<Params> = defineParamsHistory(state, 2, ParamsSchema);
