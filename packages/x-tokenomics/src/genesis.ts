import { checkField, type Genesis } from "@satchel-chain/core";
import { type GenesisState, GenesisStateSchema } from "./gen/index.js";
import { tokenomicsParams } from "./params.js";

export const genesis: Genesis<GenesisState> = {
  schema: GenesisStateSchema,
  initial: () => ({ params: tokenomicsParams.defaults }),
  validate: ({ params }, chain) => checkField("params", () => tokenomicsParams.validate(params, chain)),
  init: (ctx, { params }) => tokenomicsParams.set(ctx, params ?? tokenomicsParams.defaults),
  export: (ctx) => ({ params: tokenomicsParams.get(ctx) }),
};
