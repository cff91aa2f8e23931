import {
  defineState,
  fromTimestamp,
  type Index,
  type Item,
  keys,
  type Sequence,
  type State,
  type StateMap,
  values,
} from "@satchel-chain/core";
import { type Header, HeaderSchema } from "@satchel-chain/core/types/tendermint.types";
import {
  BondStatus,
  type Delegation,
  DelegationSchema,
  type DVPair,
  DVPairSchema,
  type DVVTriplet,
  DVVTripletSchema,
  type Redelegation,
  RedelegationSchema,
  type UnbondingDelegation,
  UnbondingDelegationSchema,
  type Validator,
  ValidatorSchema,
} from "./gen/index.js";
import { powerOf } from "./shares.js";

export type Pair = readonly [delegator: string, operator: string];
export type Route = readonly [delegator: string, source: string, destination: string];
export type QueueKey = readonly [time: bigint, position: bigint];

const MAX_POWER = (1n << 63n) - 1n;
const pair = keys.tuple(keys.account, keys.validator);
const route = keys.tuple(keys.account, keys.validator, keys.validator);
const queueKey = keys.tuple(keys.time, keys.uint64);

export const state: State = defineState("staking");

export const validators: StateMap<string, Validator> = state.map(1, keys.validator, ValidatorSchema);
/** Those that are not jailed, the strongest first. */
export const validatorsByPower: Index<bigint, string, Validator> = validators.index(2, keys.uint64, (validator) =>
  validator.jailed ? [] : [MAX_POWER - powerOf(validator)],
);
export const validatorsByUnbondingEnd: Index<readonly [time: bigint, height: bigint], string, Validator> =
  validators.index(3, keys.tuple(keys.time, keys.int64), ({ status, unbondingTime, unbondingHeight }) =>
    status === BondStatus.UNBONDING ? [[fromTimestamp(unbondingTime), unbondingHeight] as const] : [],
  );
export const operatorsByConsensusAddress: StateMap<string, string> = state.map(4, keys.consensus, values.string);

/** What the consensus engine was last told. */
export const lastPowers: StateMap<string, bigint> = state.map(5, keys.validator, values.bigint);
export const lastTotalPower: Item<bigint> = state.item(6, values.bigint);

export const delegations: StateMap<Pair, Delegation> = state.map(7, pair, DelegationSchema);
export const delegationsByValidator: Index<string, Pair, Delegation> = delegations.index(
  8,
  keys.validator,
  (_, [, operator]) => [operator],
);

export const unbondings: StateMap<Pair, UnbondingDelegation> = state.map(9, pair, UnbondingDelegationSchema);
export const unbondingsByValidator: Index<string, Pair, UnbondingDelegation> = unbondings.index(
  10,
  keys.validator,
  (_, [, operator]) => [operator],
);

export const redelegations: StateMap<Route, Redelegation> = state.map(11, route, RedelegationSchema);
export const redelegationsBySource: Index<string, Route, Redelegation> = redelegations.index(
  12,
  keys.validator,
  (_, [, source]) => [source],
);
export const redelegationsByDestination: Index<Pair, Route, Redelegation> = redelegations.index(
  13,
  pair,
  (_, [delegator, , destination]) => [[delegator, destination] as const],
);

export const unbondingQueue: StateMap<QueueKey, DVPair> = state.map(14, queueKey, DVPairSchema);
export const redelegationQueue: StateMap<QueueKey, DVVTriplet> = state.map(15, queueKey, DVVTripletSchema);
export const queuePositions: Sequence = state.sequence(16);
export const unbondingIds: Sequence = state.sequence(17);

export const pastHeaders: StateMap<bigint, Header> = state.map(18, keys.int64, HeaderSchema);
/** An encoded HistoricalInfo without its header, at each height where the bonded validators changed. */
export const pastValidatorSets: StateMap<bigint, Uint8Array> = state.map(19, keys.int64, values.bytes);
