import { defineState, type Index, keys, type State, type StateMap, type StateSet, values } from "@satchel-chain/core";
import {
  type ServiceConfigUpdate,
  ServiceConfigUpdateSchema,
  type Supplier,
  SupplierSchema,
} from "@satchel-chain/x-shared/types";

/** The module's name, which its account and its store have too. */
export const MODULE = "supplier";

export type ConfigKey = readonly [operator: string, serviceId: string, activationHeight: bigint];
export type ScheduleKey = readonly [serviceId: string, activationHeight: bigint, operator: string];

export const state: State = defineState(MODULE);

/** By operator, without `services` and `serviceConfigHistory`, so that a change of stake writes little. */
export const suppliers: StateMap<string, Supplier> = state.map(1, keys.slashed, SupplierSchema);

/** The operators whose stake will be returned. It is no index of `suppliers`: see `setDehydratedSupplier`. */
export const unbonding: StateSet<string> = state.set(2, keys.slashed);

/** Each supplier's past, present and coming service configurations. */
export const configs: StateMap<ConfigKey, ServiceConfigUpdate> = state.map(
  3,
  keys.tuple(keys.slashed, keys.slashed, keys.int64),
  ServiceConfigUpdateSchema,
);

/** The deactivation height of each entry of `configs`, or 0. Sessions find their candidates here and decode nothing. */
export const schedule: StateMap<ScheduleKey, bigint> = state.map(
  4,
  keys.tuple(keys.slashed, keys.int64, keys.slashed),
  values.bigint,
);

/** The services that may have configurations to announce at a height. `schedule` then lists the suppliers. */
export const activations: StateSet<readonly [height: bigint, serviceId: string]> = state.set(
  5,
  keys.tuple<[bigint, string]>(keys.int64, keys.slashed),
);

export const byDeactivation: Index<bigint, ScheduleKey, bigint> = schedule.index(6, keys.int64, (until) =>
  until === 0n ? [] : [until],
);

/** Whether an entry of `schedule` is in force at a height. */
export const isInForce = ([[, from], until]: readonly [ScheduleKey, bigint], height: bigint): boolean =>
  from <= height && (until === 0n || height < until);
