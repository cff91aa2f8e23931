import { typeUrl } from "@satchel-chain/core";
import { failureOf, testAccount, testModule } from "@satchel-chain/testkit";
import { expect, it } from "vitest";
import {
  MsgAuthorizeCircuitBreakerSchema as Authorize,
  circuitModule,
  Permissions_Level as Level,
  Query,
  MsgResetCircuitBreakerSchema as Reset,
  MsgTripCircuitBreakerSchema as Trip,
} from "../src/index.js";

const guard = testAccount("guard").address;
const URL = typeUrl(Authorize);

function setUp(level: Level, limitTypeUrls: string[] = []) {
  const chain = testModule(circuitModule());
  const grant = (granter = chain.ctx.chain.authority) =>
    chain.deliver(Authorize, { granter, grantee: guard, permissions: { level, limitTypeUrls } });
  return Object.assign(chain, { grant, granted: grant() });
}
const request = { authority: guard, msgTypeUrls: [URL] };

it.each([
  [Level.NONE_UNSPECIFIED, [URL], "sdk/4", "sdk/4"],
  [Level.SOME_MSGS, ["/other"], "sdk/4", "sdk/4"],
  [Level.SOME_MSGS, [URL], "sdk/4", undefined],
  [Level.ALL_MSGS, [], "sdk/4", undefined],
  [Level.SUPER_ADMIN, [], undefined, undefined],
])("level %i over %j may grant or trip", (level, urls, granting, tripping) => {
  const chain = setUp(level, urls);
  expect(failureOf(() => chain.grant(guard))).toBe(granting);
  expect(failureOf(() => chain.deliver(Trip, request))).toBe(tripping);
});

it("stops a type of message until it is reset", () => {
  const chain = setUp(Level.ALL_MSGS);
  expect(() => chain.deliver(Reset, request)).toThrow("already enabled");
  chain.deliver(Trip, request);
  expect(() => chain.deliver(Trip, request)).toThrow("already disabled");
  expect(() => chain.grant()).toThrow("circuit breaker");
  expect(chain.deliver(Reset, request).events[0]?.type).toBe("reset_circuit_breaker");
  expect(chain.grant().response).toMatchObject({ success: true });
});

it("shows permissions in protobuf's text form", () => {
  const { attributes } = setUp(Level.SOME_MSGS, ["/a", '"é\n']).granted.events[0] ?? {};
  expect(attributes?.[2]?.value).toBe('level:LEVEL_SOME_MSGS limit_type_urls:"/a" limit_type_urls:"\\"\\303\\251\\n" ');
});

it("loads its export, revoked accounts included", () => {
  const chain = setUp(Level.NONE_UNSPECIFIED);
  chain.deliver(Trip, { ...request, authority: chain.ctx.chain.authority });
  const copy = testModule(circuitModule(), { genesis: chain.exportGenesis().circuit });
  expect(copy.query(Query.method.disabledList).disabledList).toEqual([URL]);
  expect(copy.query(Query.method.accounts).accounts).toMatchObject([{ address: guard }]);
  expect(() => copy.query(Query.method.account, { address: copy.ctx.chain.authority })).toThrow("no permissions");
  const genesis = { account_permissions: [{ address: guard }] };
  expect(() => testModule(circuitModule(), { genesis })).toThrow("account_permissions[0].permissions");
});
