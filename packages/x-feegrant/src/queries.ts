import { type QueryServer, withStatus } from "@satchel-chain/core";
import type { Query } from "./gen/index.js";
import { requireGrant } from "./keeper.js";
import { grants, grantsByGranter } from "./state.js";

export const queryServer: QueryServer<typeof Query> = {
  allowance(ctx, request) {
    const granter = ctx.chain.addresses.account.normalize(request.granter);
    const grantee = ctx.chain.addresses.account.normalize(request.grantee);
    // The Go node reports a missing allowance as an internal error.
    return { allowance: withStatus("Internal", () => requireGrant(ctx, granter, grantee)) };
  },
  allowances(ctx, request) {
    const { items, pagination } = grants.page(ctx, request.pagination, { prefix: [request.grantee] });
    return { allowances: items, pagination };
  },
  allowancesByGranter(ctx, request) {
    const { items, pagination } = grantsByGranter.page(ctx, request.pagination, { prefix: request.granter });
    return { allowances: items, pagination };
  },
};
