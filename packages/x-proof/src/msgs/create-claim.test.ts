import { eventsOf, failureOf } from "@satchel-chain/testkit";
import { expect, test } from "vitest";
import { from, header, rootOf, stranger, supplier, world } from "../../test/world.js";
import { EventClaimCreatedSchema, EventClaimUpdatedSchema, MsgCreateClaimSchema } from "../gen/index.js";

const msg = { ...from, rootHash: rootOf(3n, 21n) };

test.each([
  ["a supplier that is no address", 12n, { supplierOperatorAddress: "x" }, "proof/1101"],
  ["no header", 12n, { sessionHeader: undefined }, "proof/1115"],
  ["a header that ends at its start", 12n, { sessionHeader: { ...header, sessionEndBlockHeight: 1n } }, "proof/1115"],
  ["a short root", 12n, { rootHash: new Uint8Array(32) }, "proof/1104"],
  ["no relays", 12n, { rootHash: rootOf(0n, 7n) }, "proof/1104"],
  ["no compute units", 12n, { rootHash: rootOf(1n, 0n) }, "proof/1104"],
  ["another session's id", 12n, { sessionHeader: { ...header, sessionId: "ff" } }, "InvalidArgument"],
  ["a supplier with no seat", 12n, { supplierOperatorAddress: stranger.address }, "InvalidArgument"],
  ["the block before the window", 11n, {}, "FailedPrecondition"],
  ["the window's first block", 12n, {}, undefined],
  ["the window's last block", 16n, {}, undefined],
  ["the block after the window", 17n, {}, "FailedPrecondition"],
  ["a later session's end and window", 22n, { sessionHeader: { ...header, sessionEndBlockHeight: 20n } }, undefined],
  ["the wrong compute units", 12n, { rootHash: rootOf(3n, 22n) }, "InvalidArgument"],
])("%s", (_name, height, change, failure) => {
  const { chain } = world(height);
  expect(failureOf(() => chain.deliver(MsgCreateClaimSchema, { ...msg, ...change }))).toBe(failure);
});

test("a service that is gone", () => {
  const { chain, facts } = world(12n);
  facts.computeUnits = undefined;
  expect(failureOf(() => chain.deliver(MsgCreateClaimSchema, msg))).toBe("NotFound");
});

test("a second claim replaces the first, and neither event scales the compute units", () => {
  const { chain, facts } = world(12n);
  facts.targetHash[0] = 0x7f;
  expect(eventsOf(EventClaimCreatedSchema, chain.deliver(MsgCreateClaimSchema, msg).events)).toMatchObject([
    { numRelays: 3n, numEstimatedRelays: 6n, numEstimatedComputeUnits: 21n, claimedUpokt: "42000upokt" },
  ]);
  const { events } = chain.deliver(MsgCreateClaimSchema, { ...msg, rootHash: rootOf(1n, 7n) });
  expect(eventsOf(EventClaimUpdatedSchema, events)).toMatchObject([{ numRelays: 1n }]);
  expect(chain.keeper.getClaim(chain.ctx, "abcd", supplier.address)?.rootHash).toEqual(rootOf(1n, 7n));
});

test("a claim that changes its end height is listed under both until it is removed", () => {
  const { chain } = world(12n);
  chain.deliver(MsgCreateClaimSchema, { ...msg, sessionHeader: { ...header, sessionEndBlockHeight: 9n } });
  chain.deliver(MsgCreateClaimSchema, msg);
  const listed = () => [9n, 10n].flatMap((height) => chain.keeper.claimsEndingAt(chain.ctx, height));
  expect(listed()).toMatchObject([{ sessionHeader: header }, { sessionHeader: header }]);
  for (const claim of listed()) chain.keeper.removeClaim(chain.ctx, claim);
  expect(listed()).toEqual([]);
});
