import { expect, it } from "vitest";
import { matchesTags, parseQuery } from "./query.js";

const tags = new Map([
  ["transfer.amount", ["10upokt", "9007199254740993"]],
  ["transfer.to", ["bob AND eve"]],
  ["pocket.proof.EventClaim.ratio", ["0.250"]],
  ["due.day", ["2026-03-01"]],
  ["due.at", ["2026-03-01T12:00:00.5+01:00"]],
]);

it.each([
  ["transfer.to='bob AND eve'", true],
  ["transfer.to = 'bob'", false],
  ["\ttransfer.to CONTAINS 'eve'\nAND transfer.amount<11 ", true],
  ["transfer.amount=010.0", true],
  ["transfer.amount=9007199254740992", false],
  ["transfer.amount>9007199254740992", true],
  ["transfer.amount<10", false],
  ["transfer.amount<=10", true],
  ["transfer.to>=0", false],
  ["pocket.proof.EventClaim.ratio=0.25", true],
  ["pocket.proof.EventClaim.ratio>0.3", false],
  ["due.day>DATE 2026-02-28", true],
  ["due.at>TIME 2026-03-01T11:00:00Z AND due.at<TIME 2026-03-01T11:00:01Z", true],
  ["transfer EXISTS", true],
  ["transfer.from EXISTS", false],
])("%j is %s", (query, expected) => {
  expect(matchesTags(parseQuery(query), tags)).toBe(expected);
});

it.each([
  ["", "offset 0: expected a tag"],
  ["a.b", "offset 3: expected =, <"],
  ["a.b=c", "offset 4: expected a 'string'"],
  ["a.b='open", "expected a 'string'"],
  ["a.b=-1", "expected a 'string'"],
  ["a.b=1 OR a.b=2", "offset 6: expected AND"],
  ["a.b=1 AND", "expected a tag"],
  ["a.b>'x'", "> cannot take the string"],
  ["a.b CONTAINS 1", "CONTAINS cannot take the number"],
  ["a.b=DATE 2026-02-30", "cannot take the DATE"],
  [`a.b='${"x".repeat(512)}'`, "limit of 512"],
])("refuses a malformed query (%#)", (query, message) => {
  expect(() => parseQuery(query)).toThrow(message);
});
