import type { Simulation } from "@satchel-chain/core";
import type { Params } from "./gen/index.js";

export const simulation: Simulation<unknown, Params> = {
  params: (sim) => ({ blocksPerYear: sim.pick([10_000n, 6_311_520n]) }),
};
