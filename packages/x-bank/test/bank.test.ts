import { coin, formatCoins, moduleAddress, parseCoins } from "@satchel-chain/core";
import { defineChain, initialAppState } from "@satchel-chain/runtime";
import { failureOf, testAccount, testChain } from "@satchel-chain/testkit";
import { authModule } from "@satchel-chain/x-auth";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  bankModule,
  MsgMultiSendSchema,
  MsgSendSchema,
  MsgSetSendEnabledSchema,
  MsgUpdateParamsSchema,
  Query,
} from "../src/index.js";
import { supplies } from "../src/state.js";

const [alice, bob, carol, banned] = ["alice", "bob", "carol", "banned"].map((name) => testAccount(name).address);
const held = (address, text) => ({ address, coins: parseCoins(text).map(({ denom, amount }) => ({ denom, amount })) });
const metadata = {
  name: "Pocket",
  symbol: "POKT",
  base: "upokt",
  display: "pokt",
  denom_units: [{ denom: "upokt" }, { denom: "pokt", exponent: 6 }],
};

const definition = defineChain({
  name: "test",
  version: "0",
  addressPrefix: "pokt",
  denom: "upokt",
  modules: [
    authModule({ moduleAccounts: { treasury: ["minter", "burner", "staking"], plain: [] } }),
    bankModule({ blockedModules: ["fee_collector"], blockedAddresses: [banned] }),
  ],
  ports: ({ auth }) => ({ bank: { auth } }),
});
const start = (changes) =>
  testChain(definition, {
    appState: {
      bank: {
        params: { default_send_enabled: true },
        balances: [held(alice, "5frozen,10mact,100upokt")],
        send_enabled: [{ denom: "frozen" }],
        denom_metadata: [metadata],
        ...changes,
      },
    },
  });
const collector = moduleAddress(start().ctx.chain.addresses, "fee_collector");
const holdings = (chain, address) => formatCoins(chain.keepers.bank.balances(chain.ctx, address));
const send = (chain, fromAddress, toAddress, amount) =>
  failureOf(() => chain.deliver(MsgSendSchema, { fromAddress, toAddress, amount }));

describe("messages", () => {
  test.each([
    ["everything", bob, parseCoins("10mact,100upokt"), undefined],
    ["to an upper-case address", bob.toUpperCase(), parseCoins("1upokt"), undefined],
    ["to no address", "bob", parseCoins("1upokt"), "sdk/7"],
    ["of nothing", bob, [], "sdk/10"],
    ["of zero", bob, [coin(0n, "upokt")], "sdk/10"],
    ["of too much", bob, parseCoins("1mact,101upokt"), "sdk/5"],
    ["of a disabled denomination", collector, parseCoins("1frozen"), "bank/5"],
    ["to a blocked module", collector.toUpperCase(), parseCoins("1upokt"), "sdk/4"],
    ["to a blocked address", banned, parseCoins("1upokt"), "sdk/4"],
  ])("a send %s", (_name, to, amount, expected) => {
    const chain = start();
    expect(send(chain, alice, to, amount)).toBe(expected);
    expect(holdings(chain, bob)).toBe(expected ? "" : formatCoins(amount));
    expect(chain.keepers.auth.hasAccount(chain.ctx, bob)).toBe(!expected);
  });

  const input = held(alice, "3upokt");
  test.each([
    ["that adds up", [input], [held(bob, "1upokt"), held(bob, "2upokt")], undefined],
    ["without an input", [], [input], "bank/2"],
    ["with two inputs", [input, input], [], "bank/9"],
    ["without outputs", [input], [], "bank/3"],
    ["with an empty output", [input], [held(bob, "3upokt"), held(carol, "")], "sdk/10"],
    ["that does not add up", [input], [held(bob, "3mact")], "bank/4"],
    ["to a blocked address", [input], [held(banned, "3upokt")], "sdk/4"],
    ["of a disabled denomination", [held(alice, "1frozen")], [held(bob, "1frozen")], "bank/5"],
  ])("a multi-send %s", (_name, inputs, outputs, expected) => {
    const chain = start();
    expect(failureOf(() => chain.deliver(MsgMultiSendSchema, { inputs, outputs }))).toBe(expected);
    expect(holdings(chain, bob)).toBe(expected ? "" : "3upokt");
  });

  test("a multi-send's transfer event keeps the recipient's spelling", () => {
    const outputs = [held(bob.toUpperCase(), "3upokt")];
    const { events } = start().deliver(MsgMultiSendSchema, { inputs: [input], outputs });
    expect(events.slice(-2).map(({ attributes }) => attributes[0].value)).toEqual([bob, bob.toUpperCase()]);
  });

  test("the authority switches sending on and off", () => {
    const chain = start();
    const { authority } = chain.ctx.chain;
    const set = (changes) => failureOf(() => chain.deliver(MsgSetSendEnabledSchema, { authority, ...changes }));
    const sendable = () => ["frozen", "mact", "upokt"].filter((denom) => !send(chain, alice, bob, [coin(1n, denom)]));
    const upokt = { denom: "upokt", enabled: true };

    expect([set({ authority: alice }), set({ sendEnabled: [upokt, upokt] }), set({ useDefaultFor: ["!"] })]).toEqual([
      "gov/13",
      "sdk/18",
      "sdk/18",
    ]);
    set({ sendEnabled: [upokt], useDefaultFor: ["frozen"] });
    expect(sendable()).toEqual(["frozen", "mact", "upokt"]);
    chain.deliver(MsgUpdateParamsSchema, { authority, params: { defaultSendEnabled: false } });
    expect(sendable()).toEqual(["upokt"]);
    expect(chain.query(Query.method.sendEnabled, { denoms: ["mact", "upokt"] }).sendEnabled).toMatchObject([upokt]);
    expect(() => chain.deliver(MsgUpdateParamsSchema, { authority, params: { sendEnabled: [upokt] } })).toThrow(
      /send_enabled/,
    );
  });
});

describe("the keeper", () => {
  const one = parseCoins("1upokt");
  test.each([
    ["mint", ["plain", one], "undefined/111222"],
    ["burn", ["plain", one], "undefined/111222"],
    ["delegate", [alice, "plain", one], "undefined/111222"],
    ["sendToModule", [alice, "undeclared", one], "undefined/111222"],
    ["mint", ["treasury", [coin((1n << 256n) - 1n, "upokt")]], "undefined/111222"],
    ["mint", ["treasury", [coin(-1n, "upokt")]], "sdk/10"],
    ["burn", ["treasury", one], "sdk/5"],
    ["sendFromModule", ["treasury", banned, []], "sdk/4"],
    ["send", [alice, bob, parseCoins("1mact,101upokt")], "sdk/5"],
  ])("refuses %s, case %#, and moves nothing", (method, args, expected) => {
    const chain = start();
    expect(failureOf(() => chain.keepers.bank[method](chain.ctx, ...args))).toBe(expected);
    expect(holdings(chain, alice)).toBe("5frozen,10mact,100upokt");
  });

  test("keeps the supply and the list of owners right through any moves", () => {
    const person = fc.constantFrom(alice, bob, carol);
    const coins = fc.constantFrom("1upokt", "50upokt", "100upokt", "10mact", "5mact,50upokt").map(parseCoins);
    const treasury = fc.constant("treasury");
    const move = fc.oneof(
      fc.tuple(fc.constant("send"), person, person, coins),
      fc.tuple(fc.constantFrom("mint", "burn"), treasury, coins),
      fc.tuple(fc.constantFrom("sendToModule", "delegate"), person, treasury, coins),
      fc.tuple(fc.constantFrom("sendFromModule", "undelegate"), treasury, person, coins),
    );
    const property = fc.property(fc.array(move, { minLength: 10, maxLength: 30 }), (moves) => {
      const chain = start();
      const { bank } = chain.keepers;
      for (const [method, ...args] of moves) failureOf(() => chain.ctx.attempt((ctx) => bank[method](ctx, ...args)));
      expect(chain.brokenInvariants()).toEqual([]);
      const amounts = chain
        .query(Query.method.denomOwners, { denom: "upokt" })
        .denomOwners.map(({ balance }) => BigInt(balance.amount));
      expect(amounts).not.toContain(0n);
      expect(amounts.reduce((sum, amount) => sum + amount, 0n)).toBe(bank.supply(chain.ctx, "upokt"));
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test("has an invariant that notices a wrong supply", () => {
    const chain = start();
    supplies.set(chain.ctx, "upokt", 99n);
    expect(chain.brokenInvariants()).toEqual([expect.stringContaining("total-supply")]);
  });
});

describe("queries", () => {
  test("page through balances, and resolve their names", () => {
    const chain = start();
    const first = chain.query(Query.method.allBalances, { address: alice, pagination: { limit: 2n } });
    const rest = chain.query(Query.method.allBalances, {
      address: alice,
      resolveDenom: true,
      pagination: { key: first.pagination.nextKey },
    });
    expect([first, rest].map(({ balances }) => formatCoins(balances))).toEqual(["5frozen,10mact", "100pokt"]);
  });

  test.each([
    ["balance", { address: alice, denom: "!" }, "InvalidArgument"],
    ["allBalances", { address: "" }, "InvalidArgument"],
    ["spendableBalanceByDenom", { address: "alice", denom: "upokt" }, "InvalidArgument"],
    ["supplyOf", { denom: "" }, "InvalidArgument"],
    ["denomMetadata", { denom: "mact" }, "NotFound"],
    ["denomMetadataByQueryString", { denom: "upokt" }, undefined],
  ])("%s of %o", (method, request, expected) => {
    expect(failureOf(() => start().query(Query.method[method], request))).toBe(expected);
  });
});

describe("genesis", () => {
  test.each([
    [{ balances: [held(alice, "1upokt"), held(alice, "1mact")] }, /balances\[1\].*twice/],
    [{ balances: [held("alice", "1upokt")] }, /balances\[0\].*no address/],
    [{ supply: [{ denom: "upokt", amount: "1" }] }, /supply.*add up/],
    [{ denom_metadata: [{ ...metadata, display: "other" }] }, /denom_metadata\[0\].*display/],
    [{ params: { send_enabled: [{ denom: "frozen" }] } }, /send_enabled.*twice/],
  ])("names what is wrong: %#", (changes, message) => {
    expect(() => start(changes)).toThrow(message);
  });

  test("exports what it imports, with the supply worked out", () => {
    const exported = start().exportGenesis();
    expect(exported.bank.supply).toEqual(held(alice, "5frozen,10mact,100upokt").coins);
    expect(testChain(definition, { appState: exported }).exportGenesis()).toEqual(exported);
  });
});

test("a module has the permissions of its stored account, which a genesis may set", () => {
  const { addresses } = start().ctx.chain;
  const account = (name, permissions, number) => ({
    "@type": "/cosmos.auth.v1beta1.ModuleAccount",
    base_account: { address: moduleAddress(addresses, name), account_number: number },
    name,
    permissions,
  });
  const accounts = [account("treasury", ["burner"], "0"), account("plain", ["minter"], "1")];
  const { ctx, keepers } = testChain(definition, {
    appState: { auth: { ...initialAppState(definition).auth, accounts } },
  });
  const mint = (module) => failureOf(() => keepers.bank.mint(ctx.with({ message: {} }), module, parseCoins("1upokt")));
  expect([mint("treasury"), mint("plain")]).toEqual(["undefined/111222", undefined]);
});
