import { defineState, type State } from "@satchel-chain/core";
import { type Params, ParamsSchema } from "./gen/index.js";
import { defineParamsHistory, type History } from "./history.js";

export const state: State = defineState("shared");
export const paramsHistory: History<Params> = defineParamsHistory<Params>(state, 1, ParamsSchema);
