import { coin, defineErrors, type MsgHandler } from "@satchel-chain/core";
import { EventPublishedSchema, type MsgPublish, type MsgPublishResponse } from "../gen/blog.v1.js";
import type { BlogPorts } from "./ports.js";
import { params, postIds, posts } from "./state.js";

const emptyPost = defineErrors("blog")(2, "the post is empty");

export const publish: MsgHandler<MsgPublish, MsgPublishResponse, BlogPorts> = {
  validate({ text }) {
    if (text === "") throw emptyPost();
  },
  handle(ctx, { author, text }, { bank }) {
    const price = params.get(ctx).pricePerByte * BigInt(new TextEncoder().encode(text).length);
    bank.sendToModule(ctx, author, "blog", [coin(price, "upokt")]);
    const id = postIds.next(ctx);
    posts.set(ctx, id, { id, author, text });
    ctx.emit(EventPublishedSchema, { id });
    return { id };
  },
};
