import type { QueryServer } from "@satchel-chain/core";
import type { Query } from "./gen/index.js";
import { tokenomicsParams } from "./params.js";

export const queryServer: QueryServer<typeof Query> = {
  params: (ctx) => ({ params: tokenomicsParams.get(ctx) }),
};
