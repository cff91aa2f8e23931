import { formatCoins, fromTimestamp, make, parseCoins, toDuration, toTimestamp } from "@satchel-chain/core";
import { failureOf } from "@satchel-chain/testkit";
import { expect, test } from "vitest";
import { PeriodicAllowanceSchema } from "./gen/index.js";
import { spendAllowance } from "./spend-allowance.js";

/** 10upokt in each period of 100. The current one has 3 left and ends at 1000; all ends at 5000. */
function spend(total, fee, time, filters = []) {
  const limits = make(PeriodicAllowanceSchema, {
    basic: { spendLimit: parseCoins(total), expiration: toTimestamp(5000n) },
    period: toDuration(100n),
    periodSpendLimit: parseCoins("10upokt"),
    periodCanSpend: parseCoins("3upokt"),
    periodReset: toTimestamp(1000n),
  });
  return spendAllowance({ limits, filters }, parseCoins(fee), ["/a", "/b"], time);
}

test.each([
  ["within the period", "50upokt", 999n, ["48upokt", "1upokt", 1000n]],
  ["as the next begins", "50upokt", 1000n, ["48upokt", "8upokt", 1100n]],
  ["late in the next", "50upokt", 1100n, ["48upokt", "8upokt", 1100n]],
  ["after an idle period", "50upokt", 1101n, ["48upokt", "8upokt", 1201n]],
  ["with less than a period's worth in all", "6upokt", 1000n, ["4upokt", "4upokt", 1100n]],
  ["with no total, at the expiration", "", 5000n, ["", "8upokt", 5100n]],
])("a fee of 2upokt %s", (_name, total, time, expected) => {
  const { basic, periodCanSpend, periodReset } = spend(total, "2upokt", time).limits;
  expect([formatCoins(basic.spendLimit), formatCoins(periodCanSpend), fromTimestamp(periodReset)]).toEqual(expected);
});

test("nothing is left when the total is spent", () => {
  expect(spend("2upokt", "2upokt", 999n)).toBeUndefined();
});

test.each([
  ["above what the period has left", ["", "4upokt", 999n], "feegrant/2"],
  ["above the total", ["2upokt", "3upokt", 999n], "feegrant/2"],
  ["in another denomination", ["", "1mact", 999n], "feegrant/2"],
  ["after the expiration", ["", "1upokt", 5001n], "feegrant/3"],
  ["for a message that an inner list lacks", ["", "1upokt", 999n, [["/a", "/b"], ["/a"]]], "feegrant/7"],
])("a fee %s is refused", (_name, args, expected) => {
  expect(failureOf(() => spend(...args))).toBe(expected);
});
