import { type QueryServer, statusError } from "@satchel-chain/core";
import type { Query } from "./gen/index.js";
import { sharedKeeper } from "./keeper.js";

export const sharedQueries: QueryServer<typeof Query> = {
  params: (ctx) => ({ params: sharedKeeper.getParams(ctx) }),
  paramsAtHeight(ctx, { height }) {
    if (height < 0n) throw statusError("InvalidArgument", `the height ${height} is negative`);
    return { params: sharedKeeper.paramsAt(ctx, height) };
  },
};
