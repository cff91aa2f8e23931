import { dec } from "@satchel-chain/core";
import { expect, it } from "vitest";
import { nextProvision } from "./inflation.js";
import { mintParams } from "./params.js";

const params = { ...mintParams.defaults, goalBonded: dec.toField(dec.parse("0.5")), blocksPerYear: 100n };

it.each([
  ["holds at the goal", "0.1", 500_000n, "0.1", 1000n],
  ["rises below it", "0.1", 250_000n, "0.10065", 1006n],
  ["falls above it", "0.1", 1_000_000n, "0.0987", 987n],
  ["stops at the maximum", "0.1999", 0n, "0.2", 2000n],
  ["stops at the minimum", "0.0701", 1_000_000n, "0.07", 700n],
])("inflation %s", (_name, last, bonded, inflation, amount) => {
  expect(nextProvision(params, dec.parse(last), bonded, 1_000_000n)).toMatchObject({
    inflation: dec.parse(inflation),
    amount,
  });
});

it("mints nothing on a supply of nothing", () => {
  expect(nextProvision(params, dec.parse("0.1"), 0n, 0n)).toMatchObject({ bondedRatio: 0n, amount: 0n });
});
