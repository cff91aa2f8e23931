import { dec } from "@satchel-chain/core";
import { expect, test } from "vitest";
import { SettlementOpReason as Reason } from "../gen/index.js";
import { rewardPayments, validatorRewards } from "./validator-rewards.js";

const validator = (address: string, amount: bigint, rate: string, delegations: Record<string, bigint>) => ({
  address,
  amount,
  operatorAddress: `valoper-${address}`,
  commissionRate: dec.parse(rate),
  delegations: Object.entries(delegations).map(([delegator, stake]) => ({ address: delegator, amount: stake })),
});

test.each([
  [
    "0.1",
    { v: 1n, d: 2n, dust: 0n },
    { commission: 10n, selfReward: 30n, delegatorRewards: [{ amount: 61n }], delegatedStake: 3n },
  ],
  ["1", { v: 1n, d: 2n }, { commission: 101n, selfReward: 0n, delegatorRewards: [], delegatedStake: 0n }],
  ["0", {}, { commission: 0n, selfReward: 101n, delegatorRewards: [], delegatedStake: 0n }],
])("a commission of %s", (rate, delegations, reward) => {
  expect(validatorRewards(101n, [validator("v", 3n, rate, delegations)])).toMatchObject([reward]);
});

test("validators with no stake or no share are left out", () => {
  expect(validatorRewards(5n, [validator("v", 0n, "0", {})])).toEqual([]);
  expect(validatorRewards(1n, [validator("w", 1n, "0", {}), validator("v", 1n, "0", {})])).toMatchObject([
    { validator: { address: "v" } },
  ]);
});

test("each account is paid once, and a validator as a validator", () => {
  const validators = [validator("v", 2n, "0", { v: 1n, d: 1n }), validator("w", 2n, "0", { v: 1n, d: 1n })];
  const reason = Reason.TLM_GLOBAL_MINT_VALIDATOR_REWARD_DISTRIBUTION;
  expect(rewardPayments(reason, validatorRewards(100n, validators), validators)).toMatchObject([
    { recipient: "v", amount: 50n, reason },
    { recipient: "d", amount: 50n, reason: Reason.TLM_GLOBAL_MINT_DELEGATOR_REWARD_DISTRIBUTION },
  ]);
});
