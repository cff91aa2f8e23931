import { defineState, type State } from "@satchel-chain/core";

/** It holds only the parameters: a settlement's effects are in other modules' state. */
export const state: State = defineState("tokenomics");
