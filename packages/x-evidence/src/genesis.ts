import { forEachEntry, type Genesis, pack } from "@satchel-chain/core";
import { hashOf, readEquivocation } from "./equivocation.js";
import { evidenceExists } from "./errors.js";
import { EquivocationSchema, type GenesisState, GenesisStateSchema } from "./gen/index.js";
import { evidenceByHash } from "./state.js";

export const evidenceGenesis: Genesis<GenesisState> = {
  schema: GenesisStateSchema,
  initial: () => ({}),
  validate: (genesis) => forEachEntry("evidence", genesis.evidence, readEquivocation),
  init(ctx, genesis) {
    forEachEntry("evidence", genesis.evidence.map(readEquivocation), (evidence) => {
      if (evidenceByHash.has(ctx, hashOf(evidence))) throw evidenceExists();
      evidenceByHash.set(ctx, hashOf(evidence), evidence);
    });
  },
  export: (ctx) => ({ evidence: Array.from(evidenceByHash.values(ctx), (each) => pack(EquivocationSchema, each)) }),
};
