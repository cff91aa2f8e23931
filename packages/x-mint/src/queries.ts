import { dec, type QueryServer } from "@satchel-chain/core";
import type { Query } from "./gen/index.js";
import { mintParams } from "./params.js";
import { currentMinter } from "./state.js";

export const mintQueries: QueryServer<typeof Query> = {
  params: (ctx) => ({ params: mintParams.get(ctx) }),
  inflation: (ctx) => ({ inflation: dec.toBytesField(dec.fromField(currentMinter(ctx).inflation)) }),
  annualProvisions: (ctx) => ({
    annualProvisions: dec.toBytesField(dec.fromField(currentMinter(ctx).annualProvisions)),
  }),
};
