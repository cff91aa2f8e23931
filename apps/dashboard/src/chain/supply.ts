import { isQueryError } from "@satchel-chain/client";
import { Query } from "@satchel-chain/x-bank/types";
import { UPOKT } from "@satchel-chain/x-shared/rules";
import type { SupplyPoint } from "../views.js";
import { type Chain, remembered } from "./chain.js";
import { mapInBatches } from "./lists.js";
import { sharedParamsAt } from "./sessions.js";

const MAX_POINTS = 64;

const supplyAt = remembered(4 * MAX_POINTS, async ({ client }, height: number): Promise<SupplyPoint[]> => {
  try {
    const { amount } = await client.query(Query).supplyOf({ denom: UPOKT }, { height: BigInt(height) });
    return [{ height, amount: String(amount?.amount ?? 0) }];
  } catch (error) {
    // The node has pruned that state.
    if (isQueryError(error)) return [];
    throw error;
  }
});

/** Multiples of a power of two, so that the next block asks for the same ones, and then the latest. */
export function sampleHeights(latest: number, span: number): number[] {
  const step = 2 ** Math.max(0, Math.ceil(Math.log2(Math.min(latest, span) / MAX_POINTS)));
  const first = Math.ceil(Math.max(1, latest - span + 1) / step) * step;
  const count = Math.max(0, Math.ceil((latest - first) / step));
  return [...Array.from({ length: count }, (_, index) => first + index * step), latest];
}

/** Over the last 64 sessions. */
export async function readSupply(chain: Chain): Promise<SupplyPoint[]> {
  const { numBlocksPerSession } = await sharedParamsAt(chain, chain.height);
  const length = Number(numBlocksPerSession);
  // A new network funds its accounts in its first session, which would dwarf all that follows.
  const sinceFirstSession = chain.height > length + 1 ? chain.height - length : chain.height;
  const heights = sampleHeights(chain.height, Math.min(MAX_POINTS * length, sinceFirstSession));
  return (await mapInBatches(heights, (height) => supplyAt(chain, height))).flat();
}
