import { expect, test } from "vitest";
import { z } from "zod";
import { parseDocument } from "./index.js";
import { boolean, byteSize, duration, integer, number, oneOf, type Scalar, section, text } from "./schema.js";

test.each<[Scalar<unknown>, unknown[], unknown, unknown[]]>([
  [integer(), [1000, " 1000", "1_000", "1e3", "+1000.0"], 1000n, ["1,000", 1.5, "", true, null, "1e9999"]],
  [integer({ min: 1, max: 5 }), [5], 5n, [0, 6]],
  [number(), [0.5, ".5", "5e-1"], 0.5, ["", "0,5", "1e999"]],
  [boolean(), [true, "Yes", "ON", 1], true, ["maybe"]],
  [text(), [5, " 5 "], "5", [[], null]],
  [duration(), ["1m30s", "1.5m", "90 s", "1m 30s", "0h1m30s"], 90_000, [90, "-1s", "1x", "s"]],
  [duration({ unit: "s" }), [2, "2000ms"], 2000, [""]],
  [byteSize(), [1536, "1.5KB", "1.5 KiB", "1536b"], 1536, ["1.5", "-1", "1PB"]],
  [oneOf(["JSON_RPC"]), ["json-rpc"], "JSON_RPC", ["json"]],
])("scalar %#", (schema, spellings, value, refused) => {
  for (const input of spellings) expect(schema.parse(input)).toBe(value);
  for (const input of refused) expect(schema.safeParse(input).success, String(input)).toBe(false);
});

const config = section({
  port: integer(),
  name: text().default("miner"),
  peers: z.array(z.strictObject({ host: z.string() })).optional(),
});

test.each([
  ["prot: 1", 'input:1: prot: unknown key; did you mean "port"?'],
  ["port: 1\npeers:\n- hots: a", 'input:3: peers[0].hots: unknown key; did you mean "host"?'],
  ["port: 1\nzzz:", "input:2: zzz: unknown key; expected one of port, name, peers"],
  ["name: a", "input:1: port: is required"],
  ["name: a\nport: 1.5", "input:2: port: expected a whole number, found 1.5"],
  ["port: 1\npeers: a", 'input:2: peers: expected a list, found "a"'],
])("%j", (yaml, message) => {
  expect(() => parseDocument(yaml).validate(config)).toThrow(message);
});

test("an unknown key can be a warning, and a blank one is left out", () => {
  const warnings: string[] = [];
  const document = parseDocument("port: 1\nname:\nnmae: x");
  expect(document.validate(config, { onUnknownKey: ({ message }) => warnings.push(message) })).toEqual({
    port: 1n,
    name: "miner",
  });
  expect(warnings).toEqual(['input:3: nmae: unknown key; did you mean "name"?']);
  expect(document.value).toHaveProperty("nmae");
});
