import { coin, pack, parseCoins, SECOND, toTimestamp, typeUrl, unpack } from "@satchel-chain/core";
import { defineChain } from "@satchel-chain/runtime";
import { eventsOf, failureOf, testAccount, testChain } from "@satchel-chain/testkit";
import { authModule } from "@satchel-chain/x-auth";
import { bankModule, MsgMultiSendSchema, MsgSendSchema, SendAuthorizationSchema } from "@satchel-chain/x-bank";
import { AuthorizationType, StakeAuthorizationSchema } from "@satchel-chain/x-staking/types";
import { expect, test } from "vitest";
import {
  authzModule,
  EventRevokeSchema,
  GenericAuthorizationSchema,
  genericAuthorization,
  MsgExecSchema,
  MsgGrantSchema,
  MsgRevokeSchema,
  Query,
} from "../src/index.js";

const [alice, bob, carol] = ["alice", "bob", "carol"].map((name) => testAccount(name).address);
const SEND = typeUrl(MsgSendSchema);
const generic = (msg) => pack(GenericAuthorizationSchema, { msg });
const limit = (text, allowList) => pack(SendAuthorizationSchema, { spendLimit: parseCoins(text), allowList });
const payment = (text, toAddress = carol) =>
  pack(MsgSendSchema, { fromAddress: alice, toAddress, amount: parseCoins(text) });

function start({ options, authz } = {}) {
  const chain = testChain(
    defineChain({
      name: "test",
      version: "0",
      addressPrefix: "pokt",
      denom: "upokt",
      modules: [authModule(), bankModule(), authzModule(options)],
      ports: ({ auth }) => ({ bank: { auth }, authz: { auth } }),
    }),
    {
      appState: {
        authz,
        bank: {
          params: { default_send_enabled: true },
          balances: [{ address: alice, coins: [{ denom: "upokt", amount: "100" }] }],
        },
      },
    },
  );
  return {
    chain,
    grant: (authorization, { grantee = bob, lasts } = {}) => {
      const expiration = lasts === undefined ? undefined : toTimestamp(chain.ctx.time + lasts * SECOND);
      chain.deliver(MsgGrantSchema, { granter: alice, grantee, grant: { authorization, expiration } });
    },
    exec: (msgs, grantee = bob) => chain.deliver(MsgExecSchema, { grantee, msgs }),
    granted: () => chain.query(Query.method.granteeGrants, { grantee: bob }).grants,
  };
}

test.each([
  ["of a message type", generic(SEND), {}, undefined],
  ["to oneself", generic(SEND), { grantee: alice.toUpperCase() }, "authz/7"],
  ["to no address", generic(SEND), { grantee: "bob" }, "sdk/7"],
  ["of nothing", undefined, {}, "sdk/29"],
  ["of an unknown message type", generic("/no.Such"), {}, "sdk/29"],
  ["that expires now", generic(SEND), { lasts: 0n }, "authz/3"],
  ["of an empty limit", limit(""), {}, "sdk/10"],
  ["with a repeated recipient", limit("1upokt", [carol, carol]), {}, "bank/8"],
  ["of no staking action", pack(StakeAuthorizationSchema, {}), {}, "authz/4"],
  [
    "of a negative stake",
    pack(StakeAuthorizationSchema, { authorizationType: AuthorizationType.DELEGATE, maxTokens: coin(-1n, "upokt") }),
    {},
    "authz/12",
  ],
])("a grant %s", (_name, authorization, options, expected) => {
  const { chain, grant, granted } = start();
  expect(failureOf(() => grant(authorization, options))).toBe(expected);
  expect(granted()).toHaveLength(expected ? 0 : 1);
  expect(chain.keepers.auth.hasAccount(chain.ctx, bob)).toBe(!expected);
});

const twoSigners = pack(MsgMultiSendSchema, { inputs: [{ address: alice }, { address: bob }] });
test.each([
  ["within the limit", [payment("4upokt"), payment("5upokt")], undefined],
  ["beyond it together", [payment("6upokt"), payment("5upokt")], "sdk/5"],
  ["after it is spent", [payment("10upokt"), payment("1upokt")], "authz/2"],
  ["in another denomination", [payment("1mact")], "sdk/5"],
  ["to someone not on the list", [payment("1upokt", bob)], "sdk/4"],
  ["of no messages", [], "sdk/18"],
  ["of a message with two signers", [twoSigners], "authz/9"],
])("an exec %s", (_name, msgs, expected) => {
  const { grant, exec, granted } = start();
  grant(limit("10upokt", [carol]));
  expect(failureOf(() => exec(msgs))).toBe(expected);
  expect(unpack(granted()[0].authorization, SendAuthorizationSchema).spendLimit).toEqual(
    parseCoins(expected ? "10upokt" : "1upokt"),
  );
});

test("a spent grant is revoked, and each event says which message it is from", () => {
  const { grant, exec, granted } = start();
  grant(limit("10upokt"));
  const { events } = exec([payment("3upokt"), payment("7upokt")]);
  expect(eventsOf(EventRevokeSchema, events)).toMatchObject([{ granter: alice, grantee: bob, msgTypeUrl: SEND }]);
  const positions = events.filter(({ type }) => type === "transfer").map(({ attributes }) => attributes.at(-1));
  expect(positions).toEqual(["0", "1"].map((value) => ({ key: "authz_msg_index", value })));
  expect(granted()).toEqual([]);
});

test("one's own messages need no grant, and a grant serves only its grantee", () => {
  const { grant, exec } = start();
  grant(generic(SEND));
  expect([alice, carol].map((who) => failureOf(() => exec([payment("1upokt")], who)))).toEqual([undefined, "authz/2"]);
});

test("a grant holds at its expiration and is gone after, unless it was renewed", () => {
  const { chain, grant, exec } = start();
  grant(generic(SEND), { lasts: 5n });
  grant(generic(SEND), { grantee: carol, lasts: 5n });
  grant(generic(SEND), { grantee: carol });
  chain.nextBlock();
  expect(failureOf(() => exec([payment("1upokt")]))).toBeUndefined();
  chain.nextBlock();
  expect(chain.query(Query.method.granterGrants, { granter: alice }).grants).toMatchObject([{ grantee: carol }]);
});

test("a grant is revoked once", () => {
  const { chain, grant } = start();
  grant(generic(SEND));
  const revoke = (msgTypeUrl) =>
    failureOf(() => chain.deliver(MsgRevokeSchema, { granter: alice, grantee: bob, msgTypeUrl }));
  expect(["", SEND, SEND].map(revoke)).toEqual(["sdk/18", undefined, "authz/2"]);
});

test("a chain chooses its kinds of authorization", () => {
  const { grant, exec, granted } = start({ options: { kinds: [{ ...genericAuthorization, accept: () => "spent" }] } });
  expect(failureOf(() => grant(limit("1upokt")))).toBe("sdk/2");
  grant(generic(SEND));
  exec([payment("1upokt")]);
  expect(granted()).toEqual([]);
});

test("genesis keeps live grants, drops expired ones and names a bad one", () => {
  const { chain, grant } = start();
  grant(limit("10upokt"), { lasts: 60n });
  const [live] = chain.exportGenesis().authz.authorization;
  const old = { ...live, grantee: carol, expiration: "2020-01-01T00:00:00Z" };
  expect(start({ authz: { authorization: [live, old] } }).chain.exportGenesis().authz.authorization).toEqual([live]);
  expect(() => start({ authz: { authorization: [{ ...live, granter: "x" }] } })).toThrow(/authorization\[0\]\.granter/);
});

test("a list of grants spells its party as the request does", () => {
  const { chain, grant } = start();
  grant(generic(SEND));
  const [granter, grantee] = [alice.toUpperCase(), bob.toUpperCase()];
  expect(chain.query(Query.method.granterGrants, { granter }).grants).toMatchObject([{ granter, grantee: bob }]);
  expect(chain.query(Query.method.granteeGrants, { grantee }).grants).toMatchObject([{ granter: alice, grantee }]);
});

test("a send with a denomination twice panics under a spend limit", () => {
  const { grant, exec } = start();
  grant(limit("10upokt"));
  const twice = pack(MsgSendSchema, {
    fromAddress: alice,
    toAddress: carol,
    amount: [coin(1n, "upokt"), coin(1n, "upokt")],
  });
  expect(failureOf(() => exec([twice]))).toBe("undefined/111222");
});

test("a missing grant has pocketd's words, which a failed proposal's event holds", () => {
  expect(() => start().exec([payment("1upokt")])).toThrow(
    `failed to get grant with given granter: ${alice}, grantee: ${bob} & msgType: ${SEND} : authorization not found`,
  );
});
