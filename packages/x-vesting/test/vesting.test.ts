import { coinsOf, formatCoins, SECOND, unpack } from "@satchel-chain/core";
import { defineChain } from "@satchel-chain/runtime";
import { failureOf, testAccount, testChain } from "@satchel-chain/testkit";
import { authModule } from "@satchel-chain/x-auth";
import { Query as BankQuery, bankModule, MsgSendSchema } from "@satchel-chain/x-bank";
import { expect, test } from "vitest";
import {
  ContinuousVestingAccountSchema,
  MsgCreatePeriodicVestingAccountSchema,
  MsgCreatePermanentLockedAccountSchema,
  MsgCreateVestingAccountSchema,
  vestedContinuously,
  vestingAccountKinds,
  vestingModule,
} from "../src/index.js";

const [alice, bob, blocked] = ["alice", "bob", "blocked"].map((name) => testAccount(name).address);
const upokt = (amount) => coinsOf(amount, "upokt");

const definition = defineChain({
  name: "test",
  version: "0",
  addressPrefix: "pokt",
  denom: "upokt",
  modules: [
    authModule({ moduleAccounts: { pool: ["staking"] }, accountKinds: vestingAccountKinds }),
    bankModule({ blockedAddresses: [blocked] }),
    vestingModule(),
  ],
  ports: ({ auth, bank }) => ({ bank: { auth }, vesting: { auth, bank } }),
});
const start = () =>
  testChain(definition, {
    appState: {
      bank: {
        params: { default_send_enabled: true },
        balances: [{ address: alice, coins: [{ denom: "upokt", amount: "5000" }] }],
      },
    },
  });
const START = start().ctx.time / SECOND;

const step = (length, amount) => ({ length, amount: upokt(amount) });
const KINDS = {
  continuous: [MsgCreateVestingAccountSchema, { amount: upokt(1000n), endTime: START + 100n }],
  delayed: [MsgCreateVestingAccountSchema, { amount: upokt(1000n), endTime: START + 100n, delayed: true }],
  periodic: [
    MsgCreatePeriodicVestingAccountSchema,
    { startTime: START, vestingPeriods: [step(50n, 300n), step(50n, 700n)] },
  ],
  permanent: [MsgCreatePermanentLockedAccountSchema, { amount: upokt(1000n) }],
};
const create = (chain, kind, changes) =>
  failureOf(() => chain.deliver(KINDS[kind][0], { fromAddress: alice, toAddress: bob, ...KINDS[kind][1], ...changes }));
const spendable = (chain) =>
  BigInt(chain.query(BankQuery.method.spendableBalanceByDenom, { address: bob, denom: "upokt" }).balance.amount);

test.each([
  ["continuous", [0n, 490n, 500n, 990n, 1000n]],
  ["delayed", [0n, 0n, 0n, 0n, 1000n]],
  ["periodic", [0n, 0n, 300n, 300n, 1000n]],
  ["permanent", [0n, 0n, 0n, 0n, 0n]],
])("a %s account unlocks on time, also after an export", (kind, expected) => {
  const first = start();
  create(first, kind);
  const chain = testChain(definition, { appState: first.exportGenesis() });
  const seen = [0n, 49n, 50n, 99n, 100n].map((elapsed) => {
    chain.nextBlock({ time: (START + elapsed) * SECOND });
    return spendable(chain);
  });
  expect(seen).toEqual(expected);
});

test.each([
  [1n, 4n, "2upokt"],
  [3n, 4n, "8upokt"],
  [2n, 3n, "7upokt"],
  [1n, 30n, ""],
])("10upokt after %s of %s seconds is rounded half to even", (now, end, expected) => {
  expect(formatCoins(vestedContinuously(upokt(10n), 0n, end, now))).toBe(expected);
});

test.each([
  ["continuous", { toAddress: "bob" }, "sdk/7"],
  ["continuous", { amount: [] }, "sdk/10"],
  ["continuous", { endTime: 0n }, "sdk/18"],
  ["delayed", { toAddress: blocked }, "sdk/4"],
  ["permanent", { amount: upokt(5001n) }, "sdk/5"],
  ["periodic", { startTime: 0n }, "sdk/18"],
  ["periodic", { vestingPeriods: [] }, "sdk/18"],
  ["periodic", { vestingPeriods: [step(0n, 1n)] }, "sdk/18"],
  ["periodic", { vestingPeriods: [step(1n, 0n)] }, "sdk/10"],
  ["periodic", { vestingPeriods: [step((1n << 63n) - 1n, 1n)] }, "sdk/18"],
])("a %s account is refused, case %#", (kind, changes, expected) => {
  const chain = start();
  expect(create(chain, kind, changes)).toBe(expected);
  expect(chain.keepers.auth.hasAccount(chain.ctx, bob)).toBe(false);
});

test("an account that exists cannot be made to vest", () => {
  const chain = start();
  expect([create(chain, "delayed"), create(chain, "permanent")]).toEqual([undefined, "sdk/18"]);
});

test("coins that arrive later can be sent, and locked ones cannot", () => {
  const chain = start();
  create(chain, "permanent");
  const send = (fromAddress, toAddress, amount) =>
    failureOf(() => chain.deliver(MsgSendSchema, { fromAddress, toAddress, amount: upokt(amount) }));
  expect([send(alice, bob, 7n), send(bob, alice, 8n), send(bob, alice, 7n)]).toEqual([undefined, "sdk/5", undefined]);
});

test("locked coins are delegated first and come back last", () => {
  const chain = start();
  const { auth, bank } = chain.keepers;
  create(chain, "continuous");
  chain.nextBlock({ time: (START + 40n) * SECOND });
  const books = () => {
    const terms = unpack(auth.getFullAccount(chain.ctx, bob), ContinuousVestingAccountSchema).baseVestingAccount;
    return [formatCoins(terms.delegatedVesting), formatCoins(terms.delegatedFree), spendable(chain)];
  };
  bank.delegate(chain.ctx, bob, "pool", upokt(700n));
  expect(books()).toEqual(["600upokt", "100upokt", 300n]);
  bank.undelegate(chain.ctx, "pool", bob, upokt(250n));
  expect(books()).toEqual(["450upokt", "", 400n]);
});

test("a genesis whose periods do not add up is refused", () => {
  const chain = start();
  create(chain, "periodic");
  const appState = chain.exportGenesis();
  appState.auth.accounts.find((account) => account.vesting_periods).vesting_periods[0].amount[0].amount = "1";
  expect(() => testChain(definition, { appState })).toThrow(/accounts\[\d\].*add up/);
});
