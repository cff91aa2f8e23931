import { defineState, type Index, keys, type State, type StateMap } from "@satchel-chain/core";
import { isUnbonding } from "@satchel-chain/x-shared/rules";
import { type Gateway, GatewaySchema } from "./gen/index.js";

export const state: State = defineState("gateway");
export const gateways: StateMap<string, Gateway> = state.map(1, keys.slashed, GatewaySchema);
export const byUnstakeHeight: Index<bigint, string, Gateway> = gateways.index(2, keys.uint64, (gateway) =>
  isUnbonding(gateway) ? [gateway.unstakeSessionEndHeight] : [],
);
