import { toJson, unpack } from "@satchel-chain/core";
import { toBase64 } from "@satchel-chain/crypto";
import { failureOf, testAccount, testModule } from "@satchel-chain/testkit";
import { expect, test } from "vitest";
import {
  authModule,
  authParams,
  ModuleAccountSchema,
  MsgUpdateParamsSchema,
  ParamsSchema,
  Query,
} from "../src/index.js";

const [alice, bob, carol, dave] = ["alice", "bob", "carol", "dave"].map((name) => testAccount(name));
const params = toJson(ParamsSchema, authParams.defaults);
const plain = ({ address }, fields) => ({ "@type": "/cosmos.auth.v1beta1.BaseAccount", address, ...fields });
const start = (accounts = []) =>
  testModule(authModule({ moduleAccounts: { gov: ["burner"] } }), { genesis: { params, accounts } });

test("repeated genesis numbers get the lowest free ones, and the fee collector the next", () => {
  const chain = start([
    plain(alice, { account_number: 5 }),
    plain(bob, { account_number: 5 }),
    plain(carol),
    plain(dave),
  ]);
  const holders = [0n, 1n, 2n, 5n, 6n].map(
    (accountId) => chain.query(Query.method.accountAddressByID, { accountId }).accountAddress,
  );
  const collector = chain.keeper.moduleAddress(chain.ctx, "fee_collector");
  expect(holders).toEqual([carol.address, dave.address, bob.address, alice.address, collector]);
  expect(chain.brokenInvariants()).toEqual([]);
});

test.each([
  [[plain(alice), plain({ address: alice.address.toUpperCase() })], /accounts\[1\].*twice/],
  [[plain({ address: "nobody" })], /accounts\[0\]/],
  [
    [plain(alice, { pub_key: { "@type": "/cosmos.crypto.secp256k1.PubKey", key: toBase64(bob.publicKey) } })],
    /pub_key/,
  ],
  [
    [{ "@type": "/cosmos.auth.v1beta1.ModuleAccount", base_account: { address: alice.address }, name: "gov" }],
    /module gov/,
  ],
  [[{ "@type": "/cosmos.auth.v1beta1.Params" }], /no accounts of the type/],
])("a bad genesis account is named: %#", (accounts, message) => {
  expect(() => start(accounts)).toThrow(message);
});

test("a module account is made on first use, and a query does not use it", () => {
  const chain = start();
  const { accounts } = chain.query(Query.method.moduleAccounts);
  expect(accounts.map((each) => unpack(each, ModuleAccountSchema).name)).toEqual(["fee_collector", "gov"]);
  expect(chain.keeper.hasAccount(chain.ctx, chain.keeper.moduleAddress(chain.ctx, "gov"))).toBe(false);
  expect(chain.keeper.getAccount(chain.ctx, chain.keeper.ensureModuleAccount(chain.ctx, "gov")).accountNumber).toBe(1n);
  expect(failureOf(() => chain.keeper.ensureModuleAccount(chain.ctx, "unknown"))).toBe("undefined/111222");
});

test("a plain account at a module's address becomes the module's, with its number", () => {
  const { keeper, ctx } = start();
  keeper.ensureAccount(ctx, keeper.moduleAddress(ctx, "gov"));
  const full = keeper.getFullAccount(ctx, keeper.ensureModuleAccount(ctx, "gov"));
  expect(unpack(full, ModuleAccountSchema)).toMatchObject({
    name: "gov",
    permissions: ["burner"],
    baseAccount: { accountNumber: 1n },
  });
});

test("an export starts the same chain", () => {
  const chain = start([plain(alice, { sequence: 3 })]);
  chain.keeper.ensureModuleAccount(chain.ctx, "gov");
  const exported = chain.exportGenesis();
  expect(exported.auth.accounts).toHaveLength(3);
  expect(start(exported.auth.accounts).exportGenesis()).toEqual(exported);
});

test.each([
  ["account", { address: "" }, "InvalidArgument"],
  ["account", { address: bob.address }, "NotFound"],
  ["accountInfo", { address: bob.address }, "NotFound"],
  ["accountAddressByID", { id: 1n }, "InvalidArgument"],
  ["accountAddressByID", { accountId: 9n }, "NotFound"],
  ["moduleAccountByName", { name: "constructor" }, "NotFound"],
  ["addressBytesToString", {}, "undefined/1"],
  ["addressStringToBytes", { addressString: " " }, "undefined/1"],
])("the query %s refuses %o", (method, request, expected) => {
  expect(failureOf(() => start().query(Query.method[method], request))).toBe(expected);
});

test("only the authority changes the parameters, and none to zero", () => {
  const chain = start();
  const update = (authority, txSigLimit) =>
    failureOf(() =>
      chain.deliver(MsgUpdateParamsSchema, { authority, params: { ...authParams.defaults, txSigLimit } }),
    );
  const { authority } = chain.ctx.chain;
  expect([update(authority, 3n), update(alice.address, 4n), update(authority, 0n)]).toEqual([
    undefined,
    "undefined/1",
    "undefined/1",
  ]);
  expect(chain.query(Query.method.params).params.txSigLimit).toBe(3n);
});
