import { defineState, type Item, type KeyCodec, keys, type State, type StateMap, values } from "@satchel-chain/core";
import {
  type DelegatorStartingInfo,
  DelegatorStartingInfoSchema,
  type FeePool,
  FeePoolSchema,
  type ValidatorAccumulatedCommission,
  ValidatorAccumulatedCommissionSchema,
  type ValidatorCurrentRewards,
  ValidatorCurrentRewardsSchema,
  type ValidatorHistoricalRewards,
  ValidatorHistoricalRewardsSchema,
  type ValidatorOutstandingRewards,
  ValidatorOutstandingRewardsSchema,
  type ValidatorSlashEvent,
  ValidatorSlashEventSchema,
} from "./gen/index.js";

const reversed = (binary: string): string => [...binary].reverse().join("");

/** pocketd exports periods in the order of their little-endian bytes. */
const period: KeyCodec<bigint> = {
  encode: (key, addresses) => reversed(keys.uint64.encode(key, addresses)),
  decode(cursor, addresses) {
    cursor.at += 8;
    return keys.uint64.decode({ encoded: reversed(cursor.encoded.slice(cursor.at - 8, cursor.at)), at: 0 }, addresses);
  },
};

export const state: State = defineState("distribution");

export const feePool: Item<FeePool> = state.item(1, FeePoolSchema);
export const previousProposer: Item<string> = state.item(2, values.string);
export const withdrawAddresses: StateMap<string, string> = state.map(3, keys.account, values.string);

/** All that a validator and its delegators have earned and not yet withdrawn. */
export const outstanding: StateMap<string, ValidatorOutstandingRewards> = state.map(
  4,
  keys.validator,
  ValidatorOutstandingRewardsSchema,
);
export const commissions: StateMap<string, ValidatorAccumulatedCommission> = state.map(
  5,
  keys.validator,
  ValidatorAccumulatedCommissionSchema,
);
export const openPeriods: StateMap<string, ValidatorCurrentRewards> = state.map(
  6,
  keys.validator,
  ValidatorCurrentRewardsSchema,
);
export const closedPeriods: StateMap<readonly [operator: string, period: bigint], ValidatorHistoricalRewards> =
  state.map(7, keys.tuple(keys.validator, period), ValidatorHistoricalRewardsSchema);
export const startingInfos: StateMap<readonly [operator: string, delegator: string], DelegatorStartingInfo> = state.map(
  8,
  keys.tuple(keys.validator, keys.account),
  DelegatorStartingInfoSchema,
);
export const slashes: StateMap<readonly [operator: string, height: bigint, period: bigint], ValidatorSlashEvent> =
  state.map(9, keys.tuple(keys.validator, keys.uint64, keys.uint64), ValidatorSlashEventSchema);
