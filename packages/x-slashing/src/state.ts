import { defineState, keys, type State, type StateMap, type StateSet } from "@satchel-chain/core";
import { type ValidatorSigningInfo, ValidatorSigningInfoSchema } from "./gen/index.js";

export const state: State = defineState("slashing");

export const signingInfos: StateMap<string, ValidatorSigningInfo> = state.map(
  1,
  keys.consensus,
  ValidatorSigningInfoSchema,
);
/** The places in each validator's sliding window at which it did not sign. */
export const missedBlocks: StateSet<readonly [address: string, index: bigint]> = state.set(
  2,
  keys.tuple(keys.consensus, keys.int64),
);
