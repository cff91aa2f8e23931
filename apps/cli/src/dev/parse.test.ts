import { expect, test } from "vitest";
import { parseBlockTime, parseChanges, parseMining, parseTimeMove } from "./parse.js";

test.each([
  [parseBlockTime, "0", 0],
  [parseBlockTime, "250", 250],
  [parseBlockTime, "1.5s", 1500],
  [parseMining, "on-demand", "on-demand"],
  [parseMining, "2s", 2000],
  [parseTimeMove, "90", { seconds: 90 }],
  [parseTimeMove, "+1d12h", { seconds: 129_600 }],
  [parseTimeMove, "2030-01-01", { to: "2030-01-01T00:00:00.000Z" }],
])("%o reads %s", (parse, text, value) => expect(parse(text)).toEqual(value));

test.each([
  [parseBlockTime, "-1s"],
  [parseBlockTime, "25h"],
  [parseMining, "often"],
  [parseTimeMove, "2030-13-45"],
])("%o refuses %s", (parse, text) => expect(() => parse(text)).toThrow(/^Expected/));

test("changes nest by dots, and may be JSON", () => {
  expect(parseChanges(["a=5upokt", "b.c=0.1", "b.d=x=y", 'e=["f"]'])).toEqual({
    a: "5upokt",
    b: { c: "0.1", d: "x=y" },
    e: ["f"],
  });
});

test.each([
  [["a"], /not NAME=VALUE/],
  [["a=1", "a=2"], /twice/],
  [["a=1", "a.b=2"], /twice/],
  [["a={"], /starts like JSON/],
])("changes %j are refused", (pairs, reason) => expect(() => parseChanges(pairs)).toThrow(reason));
