import type { QueryServer } from "@satchel-chain/core";
import type { Query } from "./gen/index.js";
import { disabled, permissions } from "./state.js";

export const circuitQueries: QueryServer<typeof Query> = {
  account(ctx, { address }) {
    const permission = permissions.get(ctx, address);
    if (!permission) throw new Error(`${address} has been granted no permissions`);
    return { permission };
  },
  accounts(ctx, request) {
    const { items, pagination } = permissions.pageEntries(ctx, request.pagination, { rawOffset: true });
    return { accounts: items.map(([address, granted]) => ({ address, permissions: granted })), pagination };
  },
  disabledList: (ctx) => ({ disabledList: [...disabled.keys(ctx)] }),
};
