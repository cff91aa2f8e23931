import { expect, test } from "vitest";
import { SECOND, toDuration } from "../time.js";
import { duration, quoted } from "./phrases.js";

test.each([
  [0n, "0s"],
  [999n, "999ns"],
  [1500n, "1.5µs"],
  [-1_500_000n, "-1.5ms"],
  [10n * SECOND, "10s"],
  [60n * SECOND, "1m0s"],
  [90_000n * SECOND, "25h0m0s"],
  [-3_661_500_000_000n, "-1h1m1.5s"],
])("%i nanoseconds are %s", (length, text) => {
  expect(duration(toDuration(length))).toBe(text);
});

test.each([
  ['a "b" \\ é', String.raw`"a \"b\" \\ é"`],
  ["\n\x00\x7f", String.raw`"\n\x00\x7f"`],
  ["\u2028\ufeff", String.raw`"\u2028\ufeff"`],
  ["a\udcff", String.raw`"a\xff"`],
])("quotes %j as Go does", (text, wanted) => {
  expect(quoted(text)).toBe(wanted);
});
