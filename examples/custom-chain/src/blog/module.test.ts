import assert from "node:assert/strict";
import { mock, test } from "node:test";
import { type Coins, formatCoins } from "@satchel-chain/core";
import { failureOf, testAccount, testModule } from "@satchel-chain/testkit";
import { MsgPublishSchema, Query } from "../gen/blog.v1.js";
import { blogModule } from "./module.js";

const author = testAccount("alice").address;

test("a post is paid for by the byte", () => {
  const sendToModule = mock.fn();
  const blog = testModule(blogModule(), { ports: { bank: { sendToModule } } });
  blog.deliver(MsgPublishSchema, { author, text: "Olá" });
  assert.equal(formatCoins(sendToModule.mock.calls[0].arguments[3] as Coins), "40upokt");
  assert.equal(blog.query(Query.method.posts).posts[0].text, "Olá");
});

test("an empty post is refused", () => {
  const publish = () => testModule(blogModule()).deliver(MsgPublishSchema, { author });
  assert.equal(failureOf(publish), "blog/2");
});
