import type { Simulation } from "@satchel-chain/core";
import type { Params } from "./gen/index.js";

export const simulation: Simulation<unknown, Params> = {
  params: (sim) => ({ numSuppliersPerSession: sim.bigint(1n, 6n) }),
};
