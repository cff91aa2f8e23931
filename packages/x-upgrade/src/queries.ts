import type { QueryServer } from "@satchel-chain/core";
import { noModuleVersion } from "./errors.js";
import type { Query } from "./gen/index.js";
import { appliedHeights, currentPlan, moduleVersions } from "./state.js";

export const upgradeQueries: QueryServer<typeof Query> = {
  currentPlan: (ctx) => ({ plan: currentPlan.get(ctx) }),
  appliedPlan: (ctx, { name }) => ({ height: appliedHeights.get(ctx, name) }),
  authority: (ctx) => ({ address: ctx.chain.authority }),
  // Only IBC ever stores such a state.
  upgradedConsensusState: () => ({}),
  moduleVersions(ctx, { moduleName }) {
    // The SDK lists its runtime as a module without a version.
    const versions = new Map([["runtime", 0n], ...moduleVersions.entries(ctx)]);
    const all = [...versions.keys()].sort().map((name) => ({ name, version: versions.get(name) }));
    const found = moduleName === "" ? all : all.filter(({ name }) => name === moduleName);
    if (found.length === 0) throw noModuleVersion(moduleName);
    return { moduleVersions: found };
  },
};
