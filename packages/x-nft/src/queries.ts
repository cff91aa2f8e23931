import { type QueryServer, sdkErrors } from "@satchel-chain/core";
import type { Query } from "./gen/index.js";
import { nftKeeper } from "./keeper.js";
import { requireClass, requireIds, requireToken } from "./lookups.js";
import { byOwner, classes, tokens } from "./state.js";

export const nftQueries: QueryServer<typeof Query> = {
  balance(ctx, { classId, owner }) {
    requireIds(classId);
    return { amount: nftKeeper.balance(ctx, classId, owner) };
  },
  owner(ctx, { classId, id }) {
    requireIds(classId, id);
    return { owner: nftKeeper.ownerOf(ctx, classId, id) };
  },
  supply(ctx, { classId }) {
    requireIds(classId);
    return { amount: nftKeeper.supply(ctx, classId) };
  },
  nFT(ctx, { classId, id }) {
    requireIds(classId, id);
    return { nft: requireToken(ctx, classId, id) };
  },
  nFTs(ctx, { classId, owner, pagination }) {
    if (owner !== "") {
      const page = byOwner.pageEntries(ctx, pagination, { prefix: classId === "" ? [owner] : [owner, classId] });
      return { nfts: page.items.map(([key]) => requireToken(ctx, ...key)), pagination: page.pagination };
    }
    if (classId === "") throw sdkErrors.invalidRequest("a class id or an owner is needed");
    const page = tokens.page(ctx, pagination, { prefix: [classId] });
    return { nfts: page.items, pagination: page.pagination };
  },
  class(ctx, { classId }) {
    requireIds(classId);
    return { class: requireClass(ctx, classId) };
  },
  classes(ctx, request) {
    const { items, pagination } = classes.page(ctx, request.pagination);
    return { classes: items, pagination };
  },
};
