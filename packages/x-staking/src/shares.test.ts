import { dec } from "@satchel-chain/core";
import fc from "fast-check";
import { expect, it } from "vitest";
import { issueShares, redeemShares, tokensFromShares, tokensFromSharesTruncated } from "./shares.js";

const stakeOf = (tokens, shares) => ({ tokens: String(tokens), delegatorShares: dec.toField(dec.fromInt(shares)) });

it.each([
  [0n, 0n, 7n, "7.000000000000000000"],
  [50n, 100n, 7n, "14.000000000000000000"],
  [3n, 2n, 1n, "0.666666666666666666"],
])("with %i tokens in %i shares, %i tokens buy %s", (tokens, shares, amount, issued) => {
  expect(dec.format(issueShares(stakeOf(tokens, shares), amount).shares)).toBe(issued);
});

it("values shares to the nearest, or downwards", () => {
  expect(dec.format(tokensFromShares(stakeOf(2n, 3n), dec.ONE))).toBe("0.666666666666666667");
  expect(dec.format(tokensFromSharesTruncated(stakeOf(2n, 3n), dec.ONE))).toBe("0.666666666666666666");
});

it("gives back what was paid in, less at most one token", () => {
  const amount = fc.bigInt(1n, 10n ** 15n);
  const roundTrip = fc.property(amount, amount, amount, (tokens, slashed, paid) => {
    const { stake, shares } = issueShares(stakeOf(tokens, tokens + slashed), paid);
    expect([0n, 1n]).toContain(paid - redeemShares(stake, shares).amount);
  });
  fc.assert(roundTrip, { seed: 1 });
});
