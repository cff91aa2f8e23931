import { checkField, type Genesis } from "@satchel-chain/core";
import { type GenesisState, GenesisStateSchema } from "../gen/blog.v1.js";
import { params, postIds, posts } from "./state.js";

export const genesis: Genesis<GenesisState> = {
  schema: GenesisStateSchema,
  initial: () => ({ params: params.defaults }),
  validate(section, chain) {
    checkField("params", () => params.validate(section.params, chain));
    const stray = section.posts.findIndex(({ id }, position) => id !== BigInt(position));
    if (stray >= 0) throw new Error(`posts[${stray}].id: must be ${stray}`);
  },
  init(ctx, section) {
    params.set(ctx, section.params ?? params.defaults);
    for (const post of section.posts) posts.set(ctx, postIds.next(ctx), post);
  },
  export: (ctx) => ({ params: params.get(ctx), posts: [...posts.values(ctx)] }),
};
