import { toHex } from "@satchel-chain/crypto";
import { rootCount, rootSum } from "@satchel-chain/smt";
import type { Params as SharedParams } from "@satchel-chain/x-shared/types";

/** The price of a compute unit: the multiplier over the granularity, in upokt. */
export type Price = Pick<SharedParams, "computeUnitsToTokensMultiplier" | "computeUnitCostGranularity">;

export interface ClaimWorth {
  /** The relays in the trie: those whose hashes met the difficulty. */
  readonly numRelays: bigint;
  readonly computeUnits: bigint;
  /** The relays that it takes, on average, to find that many. */
  readonly estimatedRelays: bigint;
  readonly estimatedComputeUnits: bigint;
  readonly upokt: bigint;
}

const EASIEST_TARGET = (1n << 256n) - 1n;

/**
 * What a claim's root says was served, and what that costs, by the difficulty and the price at the session's start.
 * The amount is rounded down once, at the end. Counts wrap at 64 bits, as pocketd's do.
 */
export function claimWorth(rootHash: Uint8Array, targetHash: Uint8Array, price: Price): ClaimWorth {
  const numRelays = rootCount(rootHash);
  const computeUnits = rootSum(rootHash);
  const target = BigInt(`0x0${toHex(targetHash)}`);
  const multiplier = BigInt.asIntN(64, price.computeUnitsToTokensMultiplier);
  const granularity = BigInt.asIntN(64, price.computeUnitCostGranularity);
  if (target === 0n) throw new Error("the difficulty's target hash is zero");
  if (multiplier < 0n || granularity <= 0n) throw new Error(`${multiplier}/${granularity} is not a price`);

  const scaledUnits = computeUnits * EASIEST_TARGET;
  const estimatedComputeUnits = BigInt.asUintN(64, scaledUnits / target);
  const unitsPerRelay = numRelays && computeUnits / numRelays;
  return {
    numRelays,
    computeUnits,
    estimatedRelays: unitsPerRelay && estimatedComputeUnits / unitsPerRelay,
    estimatedComputeUnits,
    upokt: (scaledUnits * multiplier) / (target * granularity),
  };
}

/** Whether a root's sum is its count times the service's compute units. */
export const hasComputeUnitsOf = (rootHash: Uint8Array, computeUnitsPerRelay: bigint): boolean =>
  rootSum(rootHash) === BigInt.asUintN(64, rootCount(rootHash) * computeUnitsPerRelay);
