import { dec, formatCoins } from "@satchel-chain/core";
import { failureOf } from "@satchel-chain/testkit";
import { MsgDelegateSchema, MsgUndelegateSchema } from "@satchel-chain/x-staking";
import { describe, expect, it } from "vitest";
import * as distribution from "../src/index.js";
import { outstanding } from "../src/state.js";
import { account, operator, setUp, stakeChange, upokt } from "./fixture.js";

const { method } = distribution.Query;
const amounts = (coins) => coins.map(({ amount }) => Number(dec.format(dec.fromField(amount))));
const danWithA = { delegatorAddress: account.dan, validatorAddress: operator.a };
const ofA = { validatorAddress: operator.a };
const pending = (chain) => amounts(chain.query(method.delegationRewards, danWithA).rewards);
const pool = (chain) => amounts(chain.query(method.communityPool).pool);
const withdraw = (chain) =>
  formatCoins(chain.deliver(distribution.MsgWithdrawDelegatorRewardSchema, danWithA).response.amount);

describe("fees of 1000", () => {
  it("go 2% to the community, then by power, less commission, even to a validator that did not sign", () => {
    const chain = setUp();
    chain.block({ fees: 1000, absent: ["a"] });
    expect(pool(chain)).toEqual([20]);
    expect(amounts(chain.query(method.validatorOutstandingRewards, ofA).rewards.rewards)).toEqual([735]);
    expect(amounts(chain.query(method.validatorCommission, ofA).commission.commission)).toEqual([73.5]);
    expect(amounts(chain.query(method.validatorDistributionInfo, ofA).selfBondRewards)).toEqual([441]);
    expect(amounts(chain.query(method.delegationTotalRewards, danWithA).total)).toEqual([220.5]);
  });

  it("all go to the community when nobody voted", () => {
    const chain = setUp();
    chain.keepers.bank.sendToModule(chain.ctx, account.eve, "fee_collector", upokt(1000));
    chain.nextBlock();
    expect(pool(chain)).toEqual([1000]);
  });

  it("are paid in whole coins: a delegator's fraction goes to the community, and a validator keeps its own", () => {
    const chain = setUp();
    chain.block({ fees: 1000 });
    expect([withdraw(chain), withdraw(chain)]).toEqual(["220upokt", "0stake"]);
    expect(pool(chain)).toEqual([20.5]);
    const { response } = chain.deliver(distribution.MsgWithdrawValidatorCommissionSchema, ofA);
    expect(formatCoins(response.amount)).toBe("73upokt");
    expect(amounts(chain.query(method.validatorCommission, ofA).commission.commission)).toEqual([0.5]);
  });

  it("are paid to the withdraw address on delegating again", () => {
    const chain = setUp();
    chain.deliver(distribution.MsgSetWithdrawAddressSchema, {
      delegatorAddress: account.dan,
      withdrawAddress: account.c,
    });
    chain.block({ fees: 1000 });
    chain.deliver(MsgDelegateSchema, stakeChange("dan", "a", 1));
    expect(chain.balance("c")).toBe(1_000_000_220n);
    expect(pending(chain)).toEqual([]);
  });

  it("earned before a slash are kept whole, and later rewards follow the shares", () => {
    const chain = setUp();
    chain.block({ fees: 1000, doubleSigner: "a" });
    chain.deliver(distribution.MsgDepositValidatorRewardsPoolSchema, {
      ...ofA,
      depositor: account.eve,
      amount: upokt(600),
    });
    expect(pending(chain)).toEqual([220.5 + 180]);
    const { slashes } = chain.query(method.validatorSlashes, { ...ofA, endingHeight: 10n });
    expect(slashes).toMatchObject([{ fraction: dec.toField(dec.parse("0.2")) }]);
  });

  it("leave a commission that is paid when the validator is removed", () => {
    const chain = setUp();
    chain.block({ fees: 1000 });
    chain.deliver(MsgUndelegateSchema, stakeChange("b", "b", 25e6));
    chain.advanceTo(12n);
    expect(chain.balance("b")).toBe(1_000_000_000n + 220n + 24n);
    expect(pool(chain)).toEqual([21]);
    expect(chain.brokenInvariants()).toEqual([]);
  });
});

describe("the community pool", () => {
  it("is funded by anyone and spent by governance", () => {
    const chain = setUp();
    chain.deliver(distribution.MsgFundCommunityPoolSchema, { depositor: account.eve, amount: upokt(10) });
    chain.deliver(distribution.MsgCommunityPoolSpendSchema, {
      authority: chain.ctx.chain.authority,
      recipient: account.c,
      amount: upokt(4),
    });
    expect([pool(chain), chain.balance("c")]).toEqual([[6], 1_000_000_004n]);
  });
});

describe("refusals", () => {
  const { authority } = setUp().ctx.chain;
  const blocked = setUp().blockedAddress;
  const spend = { authority, recipient: account.c, amount: upokt(1) };

  it.each([
    ["SetWithdrawAddress", { delegatorAddress: account.dan, withdrawAddress: blocked }, "sdk/4"],
    ["SetWithdrawAddress", { delegatorAddress: account.dan }, "sdk/7"],
    ["WithdrawDelegatorReward", { ...danWithA, validatorAddress: operator.c }, "staking/3"],
    ["WithdrawDelegatorReward", { ...danWithA, validatorAddress: operator.b }, "staking/19"],
    ["WithdrawValidatorCommission", ofA, "distribution/7"],
    ["FundCommunityPool", { depositor: account.eve }, "sdk/10"],
    ["FundCommunityPool", { depositor: account.eve, amount: upokt(2e9) }, "sdk/5"],
    ["CommunityPoolSpend", spend, "distribution/9"],
    ["CommunityPoolSpend", { ...spend, recipient: blocked }, "sdk/4"],
    ["CommunityPoolSpend", { ...spend, authority: account.c }, "gov/13"],
    [
      "DepositValidatorRewardsPool",
      { depositor: account.eve, validatorAddress: operator.c, amount: upokt(1) },
      "staking/3",
    ],
    ["UpdateParams", { authority, params: { baseProposerReward: "1" } }, "sdk/18"],
    ["UpdateParams", { authority, params: { communityTax: "-1" } }, "undefined/1"],
  ])("%s, case %#", (name, msg, failure) => {
    const chain = setUp();
    expect(failureOf(() => chain.deliver(distribution.Msg.methods.find((each) => each.name === name).input, msg))).toBe(
      failure,
    );
  });

  it("a withdraw address, once governance forbids them", () => {
    const chain = setUp();
    chain.deliver(distribution.MsgUpdateParamsSchema, { authority, params: { withdrawAddrEnabled: false } });
    const msg = { delegatorAddress: account.dan, withdrawAddress: account.c };
    expect(failureOf(() => chain.deliver(distribution.MsgSetWithdrawAddressSchema, msg))).toBe("distribution/8");
  });
});

it("has invariants that notice lost records", () => {
  const chain = setUp();
  chain.block({ fees: 1000 });
  outstanding.set(chain.ctx, operator.a, {});
  expect(chain.brokenInvariants().map((problem) => problem.split(":")[0])).toEqual([
    "distribution/can-withdraw",
    "distribution/module-account",
  ]);
});
