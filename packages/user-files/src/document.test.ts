import fc from "fast-check";
import { stringify as toToml } from "smol-toml";
import { describe, expect, test } from "vitest";
import { stringify as toYaml } from "yaml";
import { type Format, isFileError, parseDocument, printable } from "./index.js";

const SAMPLES = {
  json: '{\n"name": "café",\n"big": 9007199254740993,\n"list": [{"n": 1},\n{"n": 2}]\n}',
  yaml: "# note\nname: café\nbig: 9007199254740993\nlist: [{n: 1},\n  {n: 2}]\n",
  toml: 'name = "café" # [\nbig = 9007199254740993\n[[list]]\nn = 1\n[[list]]\nn = 2',
};
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const read = (format: Format, text: string | Uint8Array) => parseDocument(text, { file: `f.${format}` });

describe.each(["json", "yaml", "toml"] as const)("%s", (format) => {
  test.each<[string, (text: string) => string | Uint8Array]>([
    ["clean", (text) => text],
    ["BOM", (text) => Buffer.from(`\uFEFF${text}`)],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["UTF-16", (text) => utf16(`\uFEFF${text}`)],
    ["UTF-16 without a mark", utf16],
    ["big-endian UTF-16 without a mark", (text) => utf16(text).swap16()],
    ["no-break spaces", (text) => text.replace(/(?<=^(?:big =|"?big"?:)?) /gm, "\u00a0")],
    ["stray spaces", (text) => text.replace("café", " café\u00a0")],
  ])("%s", (_, save) => {
    const document = read(format, save(SAMPLES[format]));
    expect(document.value).toEqual({ name: "café", big: "9007199254740993", list: [{ n: 1 }, { n: 2 }] });
    expect(document.locate(["list", 1, "n"])).toBe(format === "toml" ? 6 : 5);
    expect(document.locate(["list", 1, "missing"])).toBe(5);
  });

  test("reads what a library writes", () => {
    const write = { json: JSON.stringify, yaml: toYaml, toml: toToml }[format];
    const key = fc.string({ minLength: 1 }).filter((text) => text !== "<<");
    const { table } = fc.letrec((tie) => ({
      table: fc.dictionary(key, tie("value"), { minKeys: 1, maxKeys: 3, noNullPrototype: true }),
      value: fc.oneof(
        { maxDepth: 3 },
        fc.string(),
        fc.integer(),
        fc.boolean(),
        tie("table"),
        fc.array(tie("value"), { maxLength: 3 }),
      ),
    }));
    const roundTrip = fc.property(table, (value) => {
      expect(parseDocument(write(value), { format, verbatim: true }).value).toEqual(value);
    });
    fc.assert(roundTrip, { seed: 1, numRuns: 200 });
  });

  test("any damage is read or is a FileError", () => {
    const sample = SAMPLES[format];
    const junk = fc.string({ unit: fc.constantFrom(..."[]{}\"'\\:=,#&*!?<-.\n 1e"), maxLength: 4 });
    const damaged = fc.property(fc.nat(sample.length), fc.nat(30), junk, (at, cut, text) => {
      try {
        return read(format, sample.slice(0, at) + text + sample.slice(at + cut)).locate(["list"]) > 0;
      } catch (error) {
        return isFileError(error);
      }
    });
    fc.assert(damaged, { seed: 1, numRuns: 1000 });
  });
});

test.each<[Format, string | Uint8Array, unknown]>([
  ["json", '{"a": 1, "a": "1", // twice\n}', { a: 1 }],
  [
    "json",
    '[0.333333333333333333, 1e999, 1.50, -9007199254740993, "a\\\\", 1]',
    ["0.333333333333333333", "1e999", 1.5, "-9007199254740993", "a\\", 1],
  ],
  ["json", '{"__proto__": {"a": 1}}', JSON.parse('{"__proto__": {"a": 1}}')],
  ["yaml", "id: 0021\nv: 1.10\nid: 0021\n---\n", { id: "0021", v: "1.10" }],
  ["yaml", "a: &x {p: 1, q: 2}\nb: {q: 3, <<: *x}", { a: { p: 1, q: 2 }, b: { p: 1, q: 3 } }],
  ["yaml", Buffer.from("a: 1 # café", "latin1"), { a: 1 }],
  ["yaml", "```yaml\na: 1\n```\n", { a: 1 }],
  ["yaml", "app_name: <appd>", { app_name: "<appd>" }],
  ["toml", '[t]\na.b = 1\n[t]\na.b = 1\ns = """\n[x]\n"""', { t: { a: { b: 1 }, s: "[x]\n" } }],
])("accepts %s %#", (format, text, value) => {
  expect(read(format, text).value).toEqual(value);
});

const BOMB = Array.from({ length: 12 }, (_, i) => `a${i}: &a${i} [${i ? `*a${i - 1},`.repeat(9) : 1}]`).join("\n");

test.each<[Format, string | Uint8Array, string]>([
  ["json", '{"t": {"a": 1,\n"a": 2}}', "f.json:2: t.a: the key is repeated"],
  ["json", '{"a": 1,\n"a ": 2}', "the key is repeated"],
  ["yaml", "t:\n  a: 1\n  a: 2", "f.yaml:3: t.a: the key is repeated"],
  ["toml", "[t]\na = 1\na = 2", "f.toml:3: t.a: the key is repeated"],
  ["toml", "a = 1\n[a]", "f.toml:2: a: the key is repeated"],
  ["json", '{"a": 1\n"b": 2}', "f.json:2: invalid JSON: comma expected"],
  ["json", '{"a": [1,\n2', "the file ends too soon"],
  ["yaml", "a:\n\tb: 1", "f.yaml:2: invalid YAML"],
  ["toml", 'a = 1\nb = "open', "f.toml:2: invalid TOML"],
  ["toml", 'a = 1\nb = """open\n', "invalid TOML"],
  ["toml", "a = 1\nb = [1,\n", "invalid TOML"],
  ["json", '{"plan": [\n{"height": "UPDATE_ME"}]}', 'f.json:2: plan[0].height: "UPDATE_ME" is a placeholder'],
  ["yaml", "stake: <amount>upokt", "is a placeholder"],
  ["yaml", Buffer.from("a: 1\nb: café", "latin1"), "f.yaml:2: b: has a character in an unknown encoding"],
  ["yaml", "a: 1\n---\na: 2", "f.yaml:3: a second YAML document"],
  ["toml", Buffer.from('a = "\x95\\z"', "latin1"), "f.toml:1: has a character in an unknown encoding"],
  ["yaml", "a: *x", "no anchor &x"],
  ["yaml", "a: &x [*x]", "nested more than 64"],
  ["yaml", "a: &x {<<: *x}", "merged into itself"],
  ["yaml", BOMB, "aliases expand to over 100000"],
  ["json", "[".repeat(1e5), "nested more than 64"],
  ["yaml", "[".repeat(1e5), "nested more than 64"],
  ["toml", `a = ${"[".repeat(1e5)}`, "nested more than 64"],
  ["toml", `${"a.".repeat(1e3)}a = 1`, "nested more than 64"],
  ["json", " \n", "f.json: is empty"],
  ["yaml", "# nothing", "f.yaml: is empty"],
  ["toml", "# nothing", "f.toml: is empty"],
  ["json", '{"\\u001b[2J": "UPDATE_ME"}', "f.json:1: \\u{1b}[2J: "],
])("refuses %s %#", (format, text, message) => {
  expect(() => read(format, text)).toThrow(message);
});

test("verbatim leaves strings alone", () => {
  expect(parseDocument('{"memo": " UPDATE_ME "}', { verbatim: true }).value).toEqual({ memo: " UPDATE_ME " });
});

test("a function's error is placed by its path, and any other passes through", () => {
  const throwing = (error: Error) => () =>
    read("json", SAMPLES.json).validate(() => {
      throw error;
    });
  expect(throwing(Object.assign(new Error("list[1].n: too big"), { path: ["list", 1, "n"] }))).toThrow(
    /^f.json:5: list\[1\].n: too big$/,
  );
  expect(throwing(new TypeError("a bug"))).toThrow(TypeError);
});

test("printable escapes what steers a terminal", () => {
  expect(printable("é\n\u001b\u009b\u202e")).toBe("é\\n\\u{1b}\\u{9b}\\u{202e}");
  expect(printable("a\n\rb", { keepLines: true })).toBe("a\n\\rb");
});

test.each([
  ["a long list", "- a\n".repeat(1_900_000)],
  ["commas", `a: [${",".repeat(199_000)}]`],
  ["one text of many lines", `a: |\n${" x\n".repeat(200_000)}`],
  ["many aliases", `a: &a x\nb: [${"*a,".repeat(200_000)}]`],
  ["empty lines", "\n".repeat(300_000)],
])("YAML with too many tokens is refused before it is built: %s", (_, text) => {
  expect(() => parseDocument(text, { file: "big.yaml" })).toThrow("big.yaml: has over 100000 YAML tokens");
});

test.each([
  ["big.yaml", `a: [${",".repeat(90_000)}]`, "big.yaml:1: invalid YAML: Unexpected ,"],
  ["big.yaml", "]".repeat(90_000), "big.yaml:1: invalid YAML"],
  ["big.yaml", "a: 1\n...\n]\nb: 2", "big.yaml:3: invalid YAML"],
  ["big.json", `[${"1,".repeat(100_000)}1]`, "big.json: has over 100000 values"],
  ["big.toml", "a = 1\n".repeat(20_001), "big.toml: has over 20000 keys and sections"],
])("case %# of a file with too many faults or values", (file, text, message) => {
  expect(() => parseDocument(text, { file })).toThrow(message);
});
