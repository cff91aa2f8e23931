import type { Simulation } from "@satchel-chain/core";
import type { Params } from "./gen/index.js";

export const simulation: Simulation<unknown, Params> = {
  params: (sim) => ({
    numBlocksPerSession: sim.bigint(3n, 8n),
    gracePeriodEndOffsetBlocks: sim.bigint(0n, 1n),
    claimWindowOpenOffsetBlocks: sim.bigint(1n, 2n),
    claimWindowCloseOffsetBlocks: sim.bigint(1n, 3n),
    proofWindowOpenOffsetBlocks: sim.bigint(0n, 1n),
    proofWindowCloseOffsetBlocks: sim.bigint(1n, 3n),
    supplierUnbondingPeriodSessions: sim.bigint(1n, 3n),
    applicationUnbondingPeriodSessions: sim.bigint(1n, 3n),
    gatewayUnbondingPeriodSessions: sim.bigint(1n, 3n),
    computeUnitsToTokensMultiplier: sim.pick([999_983n, 42_000_000n, 700_000_001n]),
  }),
};
