// A failed proposal stores the text of its error, so these are the words of the Cosmos SDK (Apache 2.0).
import { type Dec, dec, fractionWording, fromDuration, isBlank, type ParamsWording } from "@satchel-chain/core";
import type { Params } from "./gen/index.js";

export const paramsWording: ParamsWording<Params> = {
  unbondingTime: (time) => `unbonding time must be positive: ${fromDuration(time)}`,
  maxValidators: (count) => `max validators must be positive: ${count}`,
  maxEntries: (count) => `max entries must be positive: ${count}`,
  bondDenom: (denom) => (isBlank(denom) ? "bond denom cannot be blank" : `invalid denom: ${denom}`),
  minCommissionRate: fractionWording("minimum commission rate", { high: "cannot be greater than 100%" }),
};

/** Each goes before the summary of an error. */
export const wording = {
  validatorAddress: "invalid validator address",
  sourceAddress: "invalid source validator address",
  destinationAddress: "invalid destination validator address",
  delegatorAddress: "invalid delegator address",
  badDelegation: "invalid delegation amount",
  badShares: "invalid shares amount",
  badAmount: "invalid amount",
  badHeight: "invalid height",
  wrongDenom: (given: string, staked: string): string => `invalid coin denomination: got ${given}, expected ${staked}`,
  noDescription: "empty description",
  tooLong: (field: string, length: number, most: number): string =>
    `invalid ${field} length; got: ${length}, max: ${most}`,
  noCommission: "empty commission",
  rateOutOfRange: "commission rate must be between 0 and 1 (inclusive)",
  newRateTooLow: (floor: Dec): string =>
    `cannot set validator commission to less than minimum rate of ${dec.format(floor)}`,
  editedRateTooLow: (floor: Dec): string =>
    `commission rate cannot be less than the min commission rate ${dec.format(floor)}`,
  badMinimum: "minimum self delegation must be a positive integer",
  wrongKeyType: (given: string, accepted: readonly string[]): string =>
    `got: ${given}, expected: [${accepted.join(" ")}]`,
  noUnbonding: (delegator: string, operator: string): string =>
    `unbonding delegation with delegator ${delegator} not found for validator ${operator}`,
  noEntry: (height: bigint): string => `unbonding delegation entry is not found at block height ${height}`,
  entryTooSmall: "amount is greater than the unbonding delegation entry balance",
  entryComplete: "unbonding delegation is already processed",
} as const;
