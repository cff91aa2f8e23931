import { defineState, keys, type State, type StateMap } from "@satchel-chain/core";
import { type Equivocation, EquivocationSchema } from "./gen/index.js";

export const state: State = defineState("evidence");

export const evidenceByHash: StateMap<Uint8Array, Equivocation> = state.map(1, keys.bytes, EquivocationSchema);
