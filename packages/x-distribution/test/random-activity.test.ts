import { isFatal } from "@satchel-chain/core";
import { testChain } from "@satchel-chain/testkit";
import { MsgUnjailSchema } from "@satchel-chain/x-slashing";
import * as staking from "@satchel-chain/x-staking";
import fc from "fast-check";
import { expect, it } from "vitest";
import { MsgWithdrawDelegatorRewardSchema, MsgWithdrawValidatorCommissionSchema, Query } from "../src/index.js";
import { account, creation, definition, NAMES, operator, setUp, stakeChange } from "./fixture.js";

const messages = {
  create: ({ to, amount }) => [staking.MsgCreateValidatorSchema, creation(to, amount)],
  delegate: ({ who, to, amount }) => [staking.MsgDelegateSchema, stakeChange(who, to, amount)],
  undelegate: ({ who, to, amount }) => [staking.MsgUndelegateSchema, stakeChange(who, to, amount)],
  redelegate: ({ who, from, to, amount }) => [
    staking.MsgBeginRedelegateSchema,
    { ...stakeChange(who, to, amount), validatorSrcAddress: operator[from], validatorDstAddress: operator[to] },
  ],
  withdraw: ({ who, to }) => [
    MsgWithdrawDelegatorRewardSchema,
    { delegatorAddress: account[who], validatorAddress: operator[to] },
  ],
  commission: ({ to }) => [MsgWithdrawValidatorCommissionSchema, { validatorAddress: operator[to] }],
  unjail: ({ to }) => [MsgUnjailSchema, { validatorAddr: operator[to] }],
};

const validator = fc.constantFrom("a", "b", "c");
const action = fc.record({
  kind: fc.constantFrom(...Object.keys(messages)),
  who: fc.constantFrom(...NAMES.slice(0, 4)),
  from: validator,
  to: validator,
  amount: fc.oneof(fc.integer({ min: 1, max: 30e6 }), fc.constant(25e6)),
});
const block = fc.record({
  actions: fc.array(action, { maxLength: 8 }),
  fees: fc.nat(100_000),
  absent: fc.subarray(["a", "b"]),
  doubleSigner: fc.oneof({ weight: 30, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: validator }),
});

function run(blocks) {
  const chain = setUp("0.07");
  for (const { actions, ...ending } of blocks) {
    for (const each of actions) {
      try {
        chain.deliver(...messages[each.kind](each));
      } catch (error) {
        if (isFatal(error)) throw error;
      }
    }
    chain.block(ending);
    expect(chain.brokenInvariants()).toEqual([]);
  }
  // A block without votes lets the last jailed validator leave the set, as it has by any export.
  chain.nextBlock();
  return chain;
}

const forAnyActivity = (check) =>
  fc.assert(
    fc.property(fc.array(block, { minLength: 25, maxLength: 25 }), (blocks) => check(run(blocks))),
    { seed: 53, numRuns: 8 },
  );

it("keeps every invariant, and restarts from an export with the same stakes", () => {
  forAnyActivity((chain) => {
    const exported = chain.exportGenesis();
    const restarted = testChain(definition, { appState: exported }).exportGenesis();
    for (const name of ["staking", "distribution", "slashing", "evidence"])
      expect(restarted[name]).toEqual(exported[name]);
  });
});

it("pays everything out for a restart at height 0", () => {
  forAnyActivity((chain) => {
    for (const name of ["distribution", "staking", "slashing"]) chain.keepers[name].prepareZeroHeight(chain.ctx);
    const restarted = testChain(definition, { appState: chain.exportGenesis() });
    expect(restarted.brokenInvariants()).toEqual([]);
    for (const name of NAMES) {
      expect(restarted.query(Query.method.delegationTotalRewards, { delegatorAddress: account[name] }).total).toEqual(
        [],
      );
    }
  });
});
