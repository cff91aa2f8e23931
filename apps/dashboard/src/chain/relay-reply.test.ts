import { expect, test } from "vitest";
import { readReply } from "./relay-reply.js";

test.each([
  [200, '{"jsonrpc":"2.0","id":1,"result":"0x1"}', false, "0x1"],
  [200, '{"result":{"height":5},"error":null}', false, '{"height":5}'],
  [200, "pong", false, "pong"],
  [200, '{"jsonrpc":"2.0","id":1,"error":{"code":-32601,"message":"no such method"}}', true, "no such method"],
  [200, '{"errors":[{"message":"bad query"}]}', true, "bad query"],
  [404, '{"error":"Not Found","message":"no route /"}', true, "Not Found: no route /"],
  [501, '{"code":12,"message":"Not Implemented","details":[]}', true, "Not Implemented"],
  [422, '{"detail":"a field is missing"}', true, "a field is missing"],
  [502, "Bad Gateway", true, "Bad Gateway"],
  [500, "null", true, "null"],
])("status %i with %s", (status, body, isError, text) => expect(readReply(status, body)).toEqual({ isError, text }));
