import { defineModule, msgService, queryService } from "@satchel-chain/core";
import manifest from "../../package.json" with { type: "json" };
import { EventPublishedSchema, Msg, Query } from "../gen/blog.v1.js";
import { genesis } from "./genesis.js";
import type { BlogPorts } from "./ports.js";
import { publish } from "./publish.js";
import { params, posts, state } from "./state.js";

export const blogModule = () =>
  defineModule<"blog", BlogPorts>({
    name: "blog",
    manifest,
    consensusVersion: 1,
    state,
    params,
    genesis,
    ports: { bank: ["sendToModule"] },
    msgs: [msgService(Msg, { publish })],
    queries: [
      queryService(Query, {
        posts(ctx, request) {
          const { items, pagination } = posts.page(ctx, request.pagination);
          return { posts: items, pagination };
        },
      }),
    ],
    types: [EventPublishedSchema],
    cli: {
      tx: { publish: { summary: "Publish a post", args: ["text"], example: "Hello --from alice" } },
      query: { posts: { summary: "List the posts" } },
    },
  });
