// A failed proposal stores the text of its error, so these are the words of the Cosmos SDK (Apache 2.0).
import { type Dec, dec, fractionWording, isBlank, type ParamsWording } from "@satchel-chain/core";
import type { Params } from "./gen/index.js";

export const paramsWording: ParamsWording<Params> = {
  mintDenom: (denom) => (isBlank(denom) ? "mint denom cannot be blank" : `invalid denom: ${denom}`),
  inflationRateChange: fractionWording("inflation rate change"),
  inflationMax: fractionWording("max inflation"),
  inflationMin: fractionWording("min inflation"),
  goalBonded: fractionWording("goal bonded", { low: "must be positive" }),
  blocksPerYear: (count) =>
    count === 0n
      ? "blocks per year must be positive: 0"
      : `blocks per year too large: ${count}, maximum value is: ${(1n << 63n) - 1n}`,
};

export const crossedBounds = (highest: Dec, lowest: Dec): string =>
  `max inflation (${dec.format(highest)}) must be greater than or equal to min inflation (${dec.format(lowest)})`;
