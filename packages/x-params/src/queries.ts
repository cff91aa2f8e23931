import { type Context, type QueryServer, statusError } from "@satchel-chain/core";
import { unknownSubspace } from "./errors.js";
import type { Query } from "./gen/index.js";

/** The modules that once kept their parameters here. SDK 0.53 still registers them, with no keys. */
const FORMER_USERS = ["auth", "bank", "crisis", "distribution", "gov", "mint", "slashing", "staking"];

const subspacesOf = ({ chain }: Context): string[] =>
  FORMER_USERS.filter((subspace) => chain.modules.some(({ name }) => name === subspace));

export const paramsQueries: QueryServer<typeof Query> = {
  params(ctx, { subspace, key }) {
    if (subspace === "" || key === "") throw statusError("InvalidArgument", "a subspace and a key are both needed");
    if (!subspacesOf(ctx).includes(subspace)) throw unknownSubspace(subspace);
    return { param: { subspace, key } };
  },
  subspaces: (ctx) => ({ subspaces: subspacesOf(ctx).map((subspace) => ({ subspace })) }),
};
