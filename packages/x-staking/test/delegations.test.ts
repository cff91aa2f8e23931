import { dec, fromTimestamp, SECOND, ZERO_TIME } from "@satchel-chain/core";
import { failureOf } from "@satchel-chain/testkit";
import { describe, expect, it } from "vitest";
import { MsgCancelUnbondingDelegationSchema, MsgDelegateSchema, Query } from "../src/index.js";
import { account, attributes, operator, setUp } from "./fixture.js";

const slash = (chain, name, height, power, fraction) =>
  chain.keeper.slash(chain.ctx, operator(name), { height, power, fraction: dec.parse(fraction) });
const cancel = (chain, amount, creationHeight) =>
  chain.deliver(MsgCancelUnbondingDelegationSchema, { ...chain.change("dan", "a", amount), creationHeight });
const thenBlock = (chain, action) => [action(), chain.nextBlock()];

describe("refusals", () => {
  it.each([
    ["delegating nothing", (c) => c.delegate("dan", "a", 0), "sdk/18"],
    [
      "a bad delegator",
      (c) => c.deliver(MsgDelegateSchema, { ...c.change("dan", "a", 1), delegatorAddress: "x" }),
      "sdk/7",
    ],
    [
      "another coin",
      (c) => c.deliver(MsgDelegateSchema, { ...c.change("dan", "a", 1), amount: { denom: "umact", amount: "1" } }),
      "sdk/18",
    ],
    ["more power than 63 bits", (c) => c.delegate("dan", "a", 2n ** 63n * 1_000_000n), "undefined/111222"],
    ["delegating after a total slash", (c) => [slash(c, "b", 2n, 50n, "1"), c.delegate("dan", "b", 1)], "staking/34"],
    ["undelegating after a total slash", (c) => [slash(c, "b", 2n, 50n, "1"), c.undelegate("b", "b", 1)], "staking/22"],
    ["undelegating from a stranger", (c) => c.undelegate("dan", "b", 1), "staking/19"],
    ["undelegating too much", (c) => c.undelegate("dan", "a", 20e6 + 1), "sdk/18"],
    ["a third unbonding", (c) => [1, 2, 3].map(() => thenBlock(c, () => c.undelegate("dan", "a", 1))), "staking/27"],
    ["redelegating in place", (c) => c.redelegate("dan", "a", "a", 1), "staking/29"],
    ["redelegating to nobody", (c) => c.redelegate("dan", "a", "d", 1), "staking/31"],
    ["redelegating onwards", (c) => [c.redelegate("dan", "a", "b", 5), c.redelegate("dan", "b", "c", 5)], "staking/32"],
    ["a third redelegation", (c) => [1, 2, 3].map(() => c.redelegate("dan", "a", "b", 1)), "staking/33"],
    [
      "a redelegation that rounds to nothing",
      (c) => [slash(c, "b", 2n, 50n, "0.03"), c.redelegate("b", "b", "a", 1)],
      "staking/30",
    ],
    ["redelegating an unbonded validator's last shares", (c) => c.redelegate("c", "c", "a", 10e6), "staking/3"],
    ["cancelling nothing", (c) => cancel(c, 1, 2n), "NotFound"],
    ["cancelling at height 0", (c) => cancel(c, 1, 0n), "sdk/18"],
    ["cancelling another height", (c) => [c.undelegate("dan", "a", 5), cancel(c, 1, 1n)], "sdk/38"],
    ["cancelling too much", (c) => [c.undelegate("dan", "a", 5), cancel(c, 6, 2n)], "sdk/18"],
    [
      "cancelling too late",
      (c) => [c.undelegate("dan", "a", 5), c.nextBlock({ time: c.ctx.time + 101n * SECOND }), cancel(c, 1, 2n)],
      "sdk/18",
    ],
    ["cancelling with a jailed validator", (c) => [c.undelegate("a", "a", 80e6), cancel(c, 1, 2n)], "staking/7"],
  ])("%s", (_name, action, failure) => {
    const chain = setUp();
    expect(failureOf(() => action(chain))).toBe(failure);
  });
});

describe("unbonding", () => {
  it("merges one block's unbondings, and pays at the unbonding time and not before", () => {
    const chain = setUp();
    chain.undelegate("dan", "a", 3);
    chain.undelegate("dan", "a", 4);
    expect(chain.unbonding("dan", "a")).toMatchObject([{ balance: "7", initialBalance: "7", unbondingId: 1n }]);
    expect(attributes(chain.wait(95).events, "complete_unbonding")).toEqual([]);
    expect(attributes(chain.nextBlock().events, "complete_unbonding")).toMatchObject([
      { amount: "7upokt", delegator: account("dan") },
    ]);
    expect(chain.held[account("dan")]).toBe(-19_999_993n);
  });

  it("can be cancelled in parts", () => {
    const chain = setUp();
    chain.undelegate("dan", "a", 10);
    cancel(chain, 4, 2n);
    expect(chain.unbonding("dan", "a")).toMatchObject([{ balance: "6", initialBalance: "6" }]);
    cancel(chain, 6, 2n);
    expect(attributes(chain.wait(100).events, "complete_unbonding")).toEqual([]);
    expect(chain.validator("a").tokens).toBe("100000000");
    expect(chain.brokenInvariants()).toEqual([]);
  });
});

describe("redelegation", () => {
  const end = ({ response }) => fromTimestamp(response.completionTime);

  it("lasts the unbonding time from a bonded validator, and is free again afterwards", () => {
    const chain = setUp();
    expect(end(chain.redelegate("dan", "a", "c", 5e6))).toBe(chain.ctx.time + 100n * SECOND);
    const [listed] = chain.query(Query.method.redelegations, { srcValidatorAddr: operator("a") }).redelegationResponses;
    expect(listed).toMatchObject({ redelegation: { entries: [] }, entries: [{ balance: "5000000" }] });
    expect(attributes(chain.wait(100).events, "complete_redelegation")).toMatchObject([{ amount: "5000000upokt" }]);
    expect(end(chain.redelegate("dan", "c", "b", 5e6))).toBe(ZERO_TIME);
    expect(chain.brokenInvariants()).toEqual([]);
  });

  it("ends with the unbonding of its source", () => {
    const chain = setUp();
    chain.delegate("dan", "c", 41e6);
    chain.wait(30);
    expect(end(chain.redelegate("b", "b", "a", 1e6))).toBe(fromTimestamp(chain.validator("b").unbondingTime));
  });
});

describe("slashing a tenth of a power of 100", () => {
  const tokens = (chain) => ["a", "b"].map((name) => Number(chain.validator(name).tokens));

  it.each([
    ["takes all from the validator when nothing left", () => {}, 2n, [90e6, 50e6], 10e6],
    ["follows an unbonding", (c) => c.undelegate("dan", "a", 20e6), 2n, [72e6, 50e6], 10e6],
    ["spares an unbonding from before the fault", (c) => c.undelegate("dan", "a", 20e6), 3n, [70e6, 50e6], 10e6],
    ["follows a redelegation", (c) => c.redelegate("dan", "a", "b", 20e6), 2n, [72e6, 68e6], 10e6],
    [
      "follows a redelegation into its unbonding",
      (c) => [c.redelegate("dan", "a", "b", 20e6), c.undelegate("dan", "b", 5e6)],
      2n,
      [72e6, 65e6],
      10e6,
    ],
    [
      "takes the shares' whole tenth too if that unbonding falls short",
      (c) => [c.redelegate("dan", "a", "b", 20e6), c.undelegate("dan", "b", 1e6)],
      2n,
      [72e6, 67e6],
      11e6,
    ],
  ])("%s", (_name, before, height, left, burned) => {
    const chain = setUp();
    before(chain);
    chain.advanceTo(4n);
    slash(chain, "a", height, 100n, "0.1");
    expect(tokens(chain)).toEqual(left);
    expect(chain.held.burned).toBe(BigInt(burned));
    expect(chain.brokenInvariants()).toEqual([]);
  });
});

describe("queries", () => {
  const pair = { delegatorAddr: account("dan"), validatorAddr: operator("b") };

  it.each([
    ["validator", {}, "InvalidArgument"],
    ["validator", { validatorAddr: operator("d") }, "NotFound"],
    ["validators", { status: "BOND_STATUS_UNSPECIFIED" }, "InvalidArgument"],
    ["delegation", pair, "NotFound"],
    ["unbondingDelegation", pair, "NotFound"],
    ["delegatorValidator", pair, "Internal"],
    ["redelegations", {}, "Internal"],
    ["historicalInfo", { height: -1n }, "InvalidArgument"],
  ])("%s refuses %o", (method, request, failure) => {
    const chain = setUp();
    expect(failureOf(() => chain.query(Query.method[method], request))).toBe(failure);
  });

  it("lists by status, by validator and by delegator", () => {
    const chain = setUp();
    chain.undelegate("dan", "a", 5e6);
    const ask = (method, request = { ...pair, validatorAddr: operator("a") }) =>
      chain.query(Query.method[method], request);
    expect(ask("validators", { status: "BOND_STATUS_UNBONDED" }).validators).toMatchObject([
      { operatorAddress: operator("c") },
    ]);
    expect(ask("validatorDelegations").delegationResponses).toHaveLength(2);
    expect(ask("delegatorDelegations").delegationResponses).toMatchObject([{ balance: { amount: "15000000" } }]);
    expect(ask("delegatorValidators").validators).toEqual([chain.validator("a")]);
    expect(ask("validatorUnbondingDelegations").unbondingResponses).toMatchObject([
      { delegatorAddress: account("dan") },
    ]);
    expect(ask("delegatorUnbondingDelegations").unbondingResponses).toMatchObject([
      { validatorAddress: operator("a") },
    ]);
    expect(ask("pool").pool).toMatchObject({ bondedTokens: "145000000", notBondedTokens: "15000000" });
  });
});
