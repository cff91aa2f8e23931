import { checkField, type Genesis } from "@satchel-chain/core";
import { type GenesisState, GenesisStateSchema } from "./gen/index.js";
import { sharedParams } from "./params.js";
import { paramsHistory } from "./state.js";

export const sharedGenesis: Genesis<GenesisState> = {
  schema: GenesisStateSchema,
  initial: () => ({ params: sharedParams.defaults }),
  validate: (genesis, chain) => checkField("params", () => sharedParams.validate(genesis.params, chain)),
  init(ctx, genesis) {
    sharedParams.set(ctx, genesis.params ?? sharedParams.defaults);
    for (const { effectiveHeight, params } of genesis.paramsHistory) {
      if (params) paramsHistory.record(ctx, effectiveHeight, params);
    }
  },
  export: (ctx) => ({ params: sharedParams.get(ctx), paramsHistory: paramsHistory.all(ctx) }),
};
