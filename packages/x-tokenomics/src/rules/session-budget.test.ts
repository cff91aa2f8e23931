import { expect, test } from "vitest";
import { capClaim, sessionBudget } from "./session-budget.js";

const facts = { stake: 1000n, pendingSessions: 2n, numClaims: 4n, costs: [25n, 225n, 425n] };

test.each([
  [{}, { floor: 125n, unused: 100n, excess: 400n, isSpendLimited: false }],
  [{ spendLimit: 100n }, { floor: 25n, unused: 0n, excess: 600n, isSpendLimited: true }],
  [{ spendLimit: 503n }, { floor: 125n, isSpendLimited: false }],
  [{ pendingSessions: 0n }, { floor: 250n }],
])("a budget (%#)", (change, budget) => {
  expect(sessionBudget({ ...facts, ...change })).toMatchObject(budget);
});

test.each([
  [25n, 0, 2n, 100n, 25n],
  [425n, 0, 0n, 100n, 125n],
  [425n, 0, 1n, 100n, 125n],
  [225n, 0, 2n, 100n, 150n],
  [425n, 0, 2n, 100n, 200n],
  [425n, 0, 2n, 400n, 250n],
  [125n, 0.1, 1n, 100n, 113n],
])("%s claimed, inflation %s, multiplier %s, %s unused", (claimed, inflation, multiplier, unused, settled) => {
  const params = { globalInflationPerClaim: inflation, overservicingBonusMultiplier: multiplier };
  expect(capClaim(claimed, { ...sessionBudget(facts), unused }, params).settled).toBe(settled);
});
