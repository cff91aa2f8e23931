import { expect, test } from "vitest";
import { revenueShareProblem, splitRevenue } from "./split-revenue.js";

const share = (address: string, revSharePercentage: bigint) => ({ address, revSharePercentage });

test("the first shareholder gets the remainder, and those who get nothing are left out", () => {
  expect(splitRevenue(10n, [share("c", 33n), share("b", 1n), share("a", 66n)])).toEqual([
    { address: "a", amount: 6n },
    { address: "c", amount: 4n },
  ]);
});

test.each([
  [[share("a", 40n), share("b", 60n)], undefined],
  [[share("a", 40n), share("a", 61n)], 'duplicate revshare recipient address: "a"'],
  [[share("a", 99n)], "revshare percentage sum 99 != required 100"],
])("finds what is wrong (%#)", (shares, problem) => {
  expect(revenueShareProblem(shares)).toBe(problem);
});
