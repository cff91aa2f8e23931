import { coinsOf, dec } from "@satchel-chain/core";
import { testModule } from "@satchel-chain/testkit";
import { expect, it, vi } from "vitest";
import { MsgUpdateParamsSchema, mintModule, mintParams, Query } from "./index.js";

function setUp() {
  const bank = { supply: () => 6_311_520_000n, mint: vi.fn(), sendBetweenModules: vi.fn() };
  const staking = { bondDenom: () => "ustake", totalBonded: () => 4_228_718_400n };
  return {
    bank,
    mint: testModule(mintModule({ mintDenom: "ugold" }), {
      ports: { auth: { ensureModuleAccount: vi.fn() }, bank, staking },
    }),
  };
}

it("mints the chosen coin into the fees", () => {
  const { bank, mint } = setUp();
  expect(bank.mint.mock.lastCall.slice(1)).toEqual(["mint", coinsOf(130n, "ugold")]);
  expect(bank.sendBetweenModules.mock.lastCall.slice(1)).toEqual(["mint", "fee_collector", coinsOf(130n, "ugold")]);
  expect(dec.fromField(mint.query(Query.method.inflation).inflation)).toBe(dec.parse("0.13"));
  expect(dec.fromField(mint.query(Query.method.annualProvisions).annualProvisions)).toBe(dec.parse("820497600"));
});

it.each([
  [{ mintDenom: " " }, /^mint_denom/],
  [{ inflationRateChange: "-1" }, /^inflation_rate_change/],
  [{ inflationMax: "1" }, /^inflation_max/],
  [{ goalBonded: "0" }, /^goal_bonded/],
  [{ blocksPerYear: 0n }, /^blocks_per_year/],
  [{ blocksPerYear: 1n << 63n }, /^blocks_per_year/],
])("refuses %o", (change, message) => {
  const { deliver, ctx } = setUp().mint;
  const params = { ...mintParams.defaults, ...change };
  expect(() => deliver(MsgUpdateParamsSchema, { authority: ctx.chain.authority, params })).toThrow(message);
});
