import { defineParams, defineState, keys } from "@satchel-chain/core";
import { z } from "zod";
import { ParamsSchema, PostSchema } from "../gen/blog.v1.js";

export const state = defineState("blog");
export const posts = state.map(1, keys.uint64, PostSchema);
export const postIds = state.sequence(2);

export const params = defineParams(state, ParamsSchema, {
  pricePerByte: z.bigint().min(1n).default(10n).describe("What a byte of a post costs").meta({ unit: "upokt" }),
});
