import { coin } from "@satchel-chain/core";
import { eventsOf, failureOf } from "@satchel-chain/testkit";
import { upokt } from "@satchel-chain/x-shared/rules";
import { describe, expect, it } from "vitest";
import {
  EventSupplierServiceConfigActivatedSchema,
  EventSupplierStakeStuckInModulePoolSchema,
  EventSupplierUnbondingBeginSchema,
  EventSupplierUnbondingCanceledSchema,
  EventSupplierUnbondingEndSchema,
  MsgUnstakeSupplierSchema,
  MsgUpdateParamSchema,
  SupplierUnbondingReason,
} from "../src/index.js";
import { address, frozen, moduleAccount, offer, operator, owner, type StakeChange, setUp } from "./set-up.js";

const stranger = address("stranger");

describe("staking", () => {
  it.each<[string, StakeChange, string]>([
    ["a bad owner", { ownerAddress: "nobody" }, "supplier/1102"],
    ["a bad operator", { operatorAddress: "" }, "supplier/1102"],
    ["a stake of zero", { stake: upokt(0n) }, "supplier/1101"],
    ["another denomination", { stake: coin(2_000_000n, "stake") }, "supplier/1101"],
    ["services from the owner", { signer: owner }, "supplier/1104"],
    ["a service twice", { services: [offer("eth"), offer("eth")] }, "supplier/1104"],
    ["a module as the owner", { ownerAddress: moduleAccount }, "InvalidArgument"],
    ["an unknown service", { services: [offer("unknown")] }, "InvalidArgument"],
    ["no stake", { stake: undefined }, "InvalidArgument"],
    ["a stake below the minimum", { stake: upokt(999_999n) }, "InvalidArgument"],
    ["a signer that cannot pay", { signer: frozen, services: [] }, "Internal"],
  ])("refuses a new supplier with %s", (_, change, failure) => {
    const { stake, stored } = setUp();
    expect(failureOf(() => stake(change))).toBe(failure);
    expect(stored()).toBeUndefined();
  });

  it.each<[string, StakeChange, string | [string, bigint][]]>([
    [
      "a rise, from the signer",
      { stake: upokt(2_000_005n) },
      [
        [operator, 5n],
        [operator, 1n],
      ],
    ],
    [
      "a reduction, to the owner",
      { stake: upokt(1_999_995n) },
      [
        [owner, -5n],
        [operator, 1n],
      ],
    ],
    ["no stake, for the fee alone", { stake: undefined }, [[operator, 1n]]],
    [
      "a new owner, who gets the reduction",
      { signer: owner, ownerAddress: stranger, stake: upokt(1_999_995n), services: [] },
      [
        [stranger, -5n],
        [owner, 1n],
      ],
    ],
    ["a new owner from the operator", { ownerAddress: stranger }, "InvalidArgument"],
    ["a stranger", { signer: stranger, services: [] }, "InvalidArgument"],
  ])("answers a change with %s", (_, change, outcome) => {
    const { stake, transfers } = setUp();
    stake();
    expect(failureOf(() => stake(change)) ?? transfers.slice(2)).toEqual(outcome);
  });

  it("tells an unpaid fee from an unpaid stake", () => {
    const { stake } = setUp();
    stake({ ownerAddress: frozen });
    expect(failureOf(() => stake({ signer: frozen, ownerAddress: frozen, services: [] }))).toBe("FailedPrecondition");
  });

  it("starts services with the next session, and forgets old ones after their proof window", () => {
    const { chain, stake, stored } = setUp();
    const history = () =>
      stored()?.serviceConfigHistory.map(
        (each) => `${each.service?.serviceId} ${each.activationHeight}-${each.deactivationHeight}`,
      );
    stake({ services: [offer("sol"), offer("eth"), offer("eth-x")] });
    stake({ services: [offer("eth"), offer("eth-x")] });
    expect(stored()?.services).toEqual([]);
    const activated = eventsOf(EventSupplierServiceConfigActivatedSchema, chain.advanceTo(11n).events);
    // "sol" was withdrawn before it began, and pocketd announces it all the same.
    expect(activated.map(({ serviceId }) => serviceId)).toEqual(["eth-x", "eth", "sol"]);
    expect(stored()?.services.map(({ serviceId }) => serviceId)).toEqual(["eth-x", "eth"]);

    stake({ services: [offer("eth", "https://two.example")] });
    stake({ signer: owner, services: [] });
    chain.advanceTo(21n);
    expect(history()).toEqual(["eth-x 11-21", "eth 11-21", "eth 21-0", "sol 11-11"]);
    chain.advanceTo(31n);
    expect(history()).toEqual(["eth-x 11-21", "eth 11-21", "eth 21-0"]);
    chain.nextBlock();
    expect(history()).toEqual(["eth 21-0"]);
  });
});

describe("unbonding", () => {
  it("needs a staked supplier and its owner or operator", () => {
    const { stake, unstake } = setUp();
    expect(failureOf(unstake)).toBe("NotFound");
    stake();
    const failures = ["", stranger, owner, operator].map((signer) => failureOf(() => unstake(signer)));
    expect(failures).toEqual(["supplier/1102", "PermissionDenied", undefined, "FailedPrecondition"]);
  });

  it.each([
    [1_000_000n, SupplierUnbondingReason.VOLUNTARY],
    [3_000_000n, SupplierUnbondingReason.BELOW_MIN_STAKE],
  ])("pays the owner at its end, with a minimum of %d", (minimum, reason) => {
    const { chain, stake, unstake, stored, transfers } = setUp();
    stake();
    const heights = { sessionEndHeight: 10n, unbondingEndHeight: 20n };
    expect(eventsOf(EventSupplierUnbondingBeginSchema, unstake().events)).toMatchObject([heights]);
    const { authority } = chain.ctx.chain;
    chain.deliver(MsgUpdateParamSchema, {
      authority,
      name: "min_stake",
      asType: { case: "asCoin", value: upokt(minimum) },
    });
    chain.advanceTo(20n);
    expect(stored()).toBeDefined();
    expect(eventsOf(EventSupplierUnbondingEndSchema, chain.nextBlock().events)).toMatchObject([{ reason }]);
    expect(transfers.at(-1)).toEqual([owner, -2_000_000n]);
    expect([stored(), chain.keeper.offersOf(chain.ctx, "eth")]).toEqual([undefined, []]);
  });

  it("is canceled by the owner alone", () => {
    const { chain, stake, unstake, stored } = setUp();
    stake();
    unstake();
    expect(failureOf(stake)).toBe("PermissionDenied");
    expect(eventsOf(EventSupplierUnbondingCanceledSchema, stake({ signer: owner, services: [] }).events)).toHaveLength(
      1,
    );
    chain.advanceTo(41n);
    expect(stored()).toMatchObject({ unstakeSessionEndHeight: 0n, services: [] });
  });

  it("does not halt the chain when the owner cannot be paid", () => {
    const { chain, stake, unstake, stored } = setUp();
    stake({ ownerAddress: frozen });
    unstake();
    const stuck = eventsOf(EventSupplierStakeStuckInModulePoolSchema, chain.advanceTo(21n).events);
    expect(stuck).toMatchObject([{ ownerAddress: frozen, stuckCoin: upokt(2_000_000n), sessionEndHeight: 20n }]);
    expect(stored()).toBeUndefined();
  });

  it.each([
    ["setSupplier", false],
    ["setDehydratedSupplier", true],
  ] as const)("after %s, the supplier stays: %s", (method, stays) => {
    const { chain, stake, stored, transfers } = setUp();
    stake();
    const supplier = stored();
    if (supplier) chain.keeper[method](chain.ctx, { ...supplier, stake: upokt(0n), unstakeSessionEndHeight: 10n });
    chain.advanceTo(41n);
    expect([stored() !== undefined, transfers.length]).toEqual([stays, 2]);
  });

  it("leaves an upper-case operator in place as pocketd does, which the invariant reports", () => {
    const { chain, stake } = setUp();
    const names = { signer: owner, operatorAddress: operator.toUpperCase() };
    stake({ ...names, services: [] });
    chain.deliver(MsgUnstakeSupplierSchema, names);
    expect(chain.brokenInvariants()).toEqual([]);
    chain.advanceTo(21n);
    expect(chain.brokenInvariants()).toEqual([
      expect.stringContaining("staked 2000000upokt, but the module holds 1upokt"),
    ]);
  });
});

it.each([
  ["min_stake", upokt(0n), "supplier/1107"],
  ["min_stake", coin(1n, "stake"), "supplier/1107"],
  ["staking_fee", upokt(-1n), "supplier/1107"],
  ["staking_fee", upokt(0n), undefined],
  ["max_stake", upokt(1n), "supplier/1107"],
])("setting %s to %o gives %s", (name, value, failure) => {
  const { chain } = setUp();
  const change = { authority: chain.ctx.chain.authority, name, asType: { case: "asCoin", value } } as const;
  expect(failureOf(() => chain.deliver(MsgUpdateParamSchema, change))).toBe(failure);
});
