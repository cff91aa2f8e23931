import { checkField, type Genesis } from "@satchel-chain/core";

import { type GenesisState, GenesisStateSchema } from "./gen/index.js";
import { sessionParams } from "./params.js";
import type { SessionPorts } from "./ports.js";
import { paramsHistory } from "./state.js";

/** Block hashes are not part of it, so a session that spans an export gets a new id. */
export const sessionGenesis: Genesis<GenesisState, SessionPorts> = {
  schema: GenesisStateSchema,
  initial: () => ({ params: sessionParams.defaults }),
  validate(genesis, chain) {
    sessionParams.validate(genesis.params, chain);
    for (const [i, { params }] of genesis.paramsHistory.entries()) {
      if (params) checkField(`params_history[${i}]`, () => sessionParams.validate(params, chain));
    }
  },
  init(ctx, genesis) {
    sessionParams.set(ctx, genesis.params ?? sessionParams.defaults);
    for (const update of genesis.paramsHistory) {
      if (update.params) paramsHistory.record(ctx, update.effectiveHeight, update.params);
    }
  },
  export: (ctx) => ({ params: sessionParams.get(ctx), paramsHistory: paramsHistory.all(ctx) }),
};
