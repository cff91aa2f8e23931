import { create, toBinary } from "@bufbuild/protobuf";
import { toHex } from "@satchel-chain/crypto";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ExecTxResultSchema, ResponseCommitSchema, ResponseFinalizeBlockSchema } from "../gen/tendermint.abci.js";
import { decode, encode, make, withEvents } from "./index.js";

const indexed = (events) =>
  events.map(({ type, attributes }) => ({ type, attributes: attributes.map((each) => ({ ...each, index: true })) }));

function held(schema, init, events) {
  const { events: _, ...rest } = make(schema, init);
  return withEvents(schema, rest, events);
}

const transfer = [{ type: "transfer", attributes: [{ key: "amount", value: "5upokt" }] }];

describe("withEvents", () => {
  const text = fc.oneof(
    { arbitrary: fc.string({ maxLength: 300, size: "max" }), weight: 6 },
    { arbitrary: fc.constantFrom("", "x".repeat(20_000), `${"x".repeat(200)}é`), weight: 2 },
    { arbitrary: fc.string({ unit: "grapheme" }), weight: 1 },
  );
  const attributes = fc.array(fc.record({ key: text, value: text }), { maxLength: 3 });

  it.each([
    [ExecTxResultSchema, { log: "before", codespace: "after" }],
    [ResponseFinalizeBlockSchema, { appHash: Uint8Array.of(1) }],
  ])("encodes and reads as a plain message does, whatever the text (%#)", (schema, init) => {
    const property = fc.property(fc.array(fc.record({ type: text, attributes })), (events) => {
      const plain = { ...init, events: indexed(events) };
      const message = held(schema, init, events);
      expect(toHex(encode(schema, message))).toBe(toHex(toBinary(schema, create(schema, plain))));
      expect(message).toEqual(make(schema, plain));
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it.each([
    ["changed in place", (message) => Object.assign(message, { code: message.events.pop() && 0 })],
    ["replaced", (message) => Object.assign(message, { events: [] })],
    ["replaced in a copy", (message) => ({ ...message, events: [] })],
  ])("encodes events that were %s as they are now", (_, change) => {
    expect(encode(ExecTxResultSchema, change(held(ExecTxResultSchema, {}, transfer)))).toHaveLength(0);
  });

  it("keeps text that is not UTF-8, and events of many megabytes", () => {
    const events = [{ type: "t", attributes: ["\udcff", "x".repeat(5 << 20)].map((value) => ({ key: "k", value })) }];
    const message = held(ExecTxResultSchema, {}, events);
    held(ExecTxResultSchema, {}, transfer);
    expect(decode(ExecTxResultSchema, encode(ExecTxResultSchema, message)).events).toMatchObject(events);
  });

  it("refuses a message without events", () => {
    expect(() => held(ResponseCommitSchema, {}, transfer)).toThrow("has no list of events");
  });
});
