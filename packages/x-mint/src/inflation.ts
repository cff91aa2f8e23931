import { type Dec, dec } from "@satchel-chain/core";
import type { Params } from "./gen/index.js";

export interface Provision {
  readonly bondedRatio: Dec;
  readonly inflation: Dec;
  readonly annualProvisions: Dec;
  /** What this block mints. */
  readonly amount: bigint;
}

/** One block's step: inflation rises while less than the goal is bonded, and falls while more is. */
export function nextProvision(params: Params, lastInflation: Dec, bonded: bigint, supply: bigint): Provision {
  const bondedRatio = supply > 0n ? dec.quoInt(dec.fromInt(bonded), supply) : dec.ZERO;
  const shortfall = dec.sub(dec.ONE, dec.quo(bondedRatio, dec.fromField(params.goalBonded)));
  const yearlyChange = dec.mul(shortfall, dec.fromField(params.inflationRateChange));
  const unbounded = dec.add(lastInflation, dec.quo(yearlyChange, dec.fromInt(params.blocksPerYear)));

  const [lowest, highest] = [dec.fromField(params.inflationMin), dec.fromField(params.inflationMax)];
  const capped = unbounded > highest ? highest : unbounded;
  const inflation = capped < lowest ? lowest : capped;
  const annualProvisions = dec.mulInt(inflation, supply);
  return {
    bondedRatio,
    inflation,
    annualProvisions,
    amount: dec.truncate(dec.quoInt(annualProvisions, params.blocksPerYear)),
  };
}
