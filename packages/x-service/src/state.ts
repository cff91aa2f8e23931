import { defineState, type KeyRange, keys, type State, type StateMap } from "@satchel-chain/core";
import { type Service, ServiceSchema } from "@satchel-chain/x-shared/types";
import {
  type RelayMiningDifficulty,
  RelayMiningDifficultySchema,
  type RelayMiningDifficultyUpdate,
  RelayMiningDifficultyUpdateSchema,
  type ServiceComputeUnitsPerRelayUpdate,
  ServiceComputeUnitsPerRelayUpdateSchema,
} from "./gen/index.js";

export type HistoryKey = readonly [serviceId: string, effectiveHeight: bigint];
const historyKey = keys.tuple<HistoryKey>(keys.slashed, keys.int64);

/** A service's history at or before `height`, newest first. */
export const backFrom = (serviceId: string, height: bigint): KeyRange<HistoryKey> => ({
  prefix: [serviceId],
  to: [serviceId, height],
  reverse: true,
});

export const state: State = defineState("service");
export const services: StateMap<string, Service> = state.map(1, keys.slashed, ServiceSchema);
/** The newest of each service, which may not be in force yet. */
export const difficulties: StateMap<string, RelayMiningDifficulty> = state.map(
  2,
  keys.slashed,
  RelayMiningDifficultySchema,
);
export const difficultyHistory: StateMap<HistoryKey, RelayMiningDifficultyUpdate> = state.map(
  3,
  historyKey,
  RelayMiningDifficultyUpdateSchema,
);
export const computeUnitsHistory: StateMap<HistoryKey, ServiceComputeUnitsPerRelayUpdate> = state.map(
  4,
  historyKey,
  ServiceComputeUnitsPerRelayUpdateSchema,
);
