import { coin, dec } from "@satchel-chain/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { VoteOption } from "./gen/index.js";
import { govParams } from "./params.js";
import {
  cancellationCharge,
  choicesProblem,
  countVotes,
  decide,
  leastDeposits,
  leastInitialDeposit,
  statedHeadings,
  tallyResultOf,
} from "./rules.js";

const { YES, NO, ABSTAIN } = VoteOption;
const { defaults } = govParams;
const shares = (whole: bigint) => dec.toField(dec.fromInt(whole));
const all = (option: VoteOption) => [{ option, weight: "1" }];

describe("countVotes", () => {
  // Slashed: a share is worth half a token.
  const validators = [{ operatorAddress: "val", tokens: "500", delegatorShares: shares(1000n) }];
  const delegated = (whole: bigint, validatorAddress = "val") => [{ validatorAddress, shares: shares(whole) }];
  const validator = { operator: "val", options: all(YES), delegations: delegated(100n) };
  const split = [
    { option: NO, weight: "0.75" },
    { option: ABSTAIN, weight: "0.25" },
  ];

  it.each([
    ["a validator votes for its delegators", [validator], ["500", "0", "0"]],
    [
      "a delegator overrides it",
      [validator, { operator: "a", options: all(NO), delegations: delegated(400n) }],
      ["300", "200", "0"],
    ],
    [
      "a delegator votes alone, split",
      [{ operator: "a", options: split, delegations: delegated(400n) }],
      ["0", "150", "50"],
    ],
    [
      "unbonded stake has no say",
      [{ operator: "a", options: all(NO), delegations: delegated(400n, "other") }],
      ["0", "0", "0"],
    ],
  ])("%s", (_, ballots, expected) => {
    const { yesCount, noCount, abstainCount } = tallyResultOf(countVotes(validators, ballots));
    expect([yesCount, noCount, abstainCount]).toEqual(expected);
  });

  it("counts all of a voting validator's stake once, however its delegators vote", () => {
    const stakes = fc.array(fc.tuple(fc.bigInt(1n, 90n), fc.constantFrom(YES, NO, ABSTAIN)), { maxLength: 10 });
    const property = fc.property(stakes, (list) => {
      const ballots = list.map(([whole, option], i) => ({
        operator: `${i}`,
        options: all(option),
        delegations: delegated(whole),
      }));
      expect(countVotes(validators, [...ballots, validator]).total).toBe(dec.fromInt(500n));
    });
    fc.assert(property, { seed: 1 });
  });
});

it.each([
  // yes, no, abstain, veto of 1000; expedited; passes; burns
  [333, 0, 0, 0, false, false, false],
  [334, 0, 0, 0, false, true, false],
  [0, 0, 900, 0, false, false, false],
  [1, 0, 900, 0, false, true, false],
  [400, 400, 0, 0, false, false, false],
  [666, 0, 0, 334, false, true, false],
  [665, 0, 0, 335, false, false, true],
  [667, 333, 0, 0, true, false, false],
  [668, 332, 0, 0, true, true, false],
])(
  "decides %i yes, %i no, %i abstaining and %i vetoing, expedited: %s",
  (y, n, a, v, expedited, passes, burnsDeposits) => {
    const power = (whole: number) => dec.fromInt(BigInt(whole));
    const count = { yes: power(y), no: power(n), abstain: power(a), veto: power(v), total: power(y + n + a + v) };
    expect(decide(count, 1000n, defaults, expedited)).toEqual({ passes, burnsDeposits });
  },
);

it("burns for a missed quorum only if asked, and never when nothing is bonded", () => {
  const params = { ...defaults, burnVoteQuorum: true };
  expect(decide(countVotes([], []), 1000n, params, false).burnsDeposits).toBe(true);
  expect(decide(countVotes([], []), 0n, params, false).burnsDeposits).toBe(false);
});

it("rounds the first deposit to even, and the others down", () => {
  const params = {
    ...defaults,
    minDeposit: [coin(7n, "upokt")],
    minInitialDepositRatio: "0.5",
    minDepositRatio: "0.5",
  };
  expect(leastInitialDeposit(params, false)).toEqual([coin(4n, "upokt")]);
  expect(leastDeposits(params, false)).toEqual([coin(3n, "upokt")]);
  expect(cancellationCharge(params, [coin(7n, "upokt")])).toEqual([coin(3n, "upokt")]);
});

it.each([
  [
    [
      [YES, "0.5"],
      [NO, "0.5"],
    ],
    true,
  ],
  [
    [
      [YES, "0.5"],
      [YES, "0.5"],
    ],
    false,
  ],
  [
    [
      [YES, "0.5"],
      [NO, "0.4"],
    ],
    false,
  ],
  [
    [
      [YES, "1"],
      [NO, "0"],
    ],
    false,
  ],
  [
    [
      [YES, "1.5"],
      [NO, "-0.5"],
    ],
    false,
  ],
  [[[YES, "all"]], false],
  [[[0, "1"]], false],
  [[[5, "1"]], false],
] as const)("judges the choices %j", (pairs, isValid) => {
  expect(choicesProblem(pairs.map(([option, weight]) => ({ option, weight }))) === undefined).toBe(isValid);
});

it.each([
  ['{"Title":"a","summary":"b","other":1}', { title: "a", summary: "b" }],
  ["null", { title: "", summary: "" }],
  ['{"title":1}', undefined],
  ['{"title":"a","authors":"me"}', undefined],
  ["[]", undefined],
  ["ipfs://cid", undefined],
])("reads the metadata %s", (metadata, expected) => {
  expect(statedHeadings(metadata)).toEqual(expected);
});
