import { decodeClosestProof, encodeClosestProof } from "@satchel-chain/smt";
import { eventsOf, failureOf } from "@satchel-chain/testkit";
import type { Relay } from "@satchel-chain/x-service/types";
import { upokt } from "@satchel-chain/x-shared/rules";
import { expect, test } from "vitest";
import { from, header, rival, serve, stranger, supplier, world } from "../../test/world.js";
import {
  EventProofSubmittedSchema,
  EventProofUpdatedSchema,
  MsgCreateClaimSchema,
  MsgSubmitProofSchema,
} from "../gen/index.js";
import { proofParams } from "../params.js";

const { rootHash, proof } = serve();
const withLeaf = (closestValueHash: Uint8Array) =>
  encodeClosestProof({ ...decodeClosestProof(proof), closestValueHash });

function claimed(height = 16n, sessionHeader = header) {
  const setup = world(12n);
  setup.chain.deliver(MsgCreateClaimSchema, { ...from, sessionHeader, rootHash });
  setup.chain.advanceTo(height);
  const submit = (change = {}) => setup.chain.deliver(MsgSubmitProofSchema, { ...from, proof, ...change });
  return { ...setup, submit };
}

test.each([
  ["a supplier that is no address", 16n, { supplierOperatorAddress: "x" }, "sdk/7"],
  ["no header", 16n, { sessionHeader: undefined }, "proof/1115"],
  ["no proof", 16n, { proof: new Uint8Array() }, "proof/1108"],
  ["a supplier with no seat", 16n, { supplierOperatorAddress: stranger.address }, "FailedPrecondition"],
  ["the block before the window", 15n, {}, "FailedPrecondition"],
  ["the window's last block", 20n, {}, undefined],
  ["the block after the window", 21n, {}, "FailedPrecondition"],
  ["bytes that are no proof", 16n, { proof: Uint8Array.of(1, 2, 3) }, "FailedPrecondition"],
  ["a leaf that is no relay", 16n, { proof: withLeaf(new Uint8Array(20).fill(0xff)) }, "FailedPrecondition"],
  ["a leaf on which pocketd panics", 16n, { proof: withLeaf(Uint8Array.of(1)) }, "undefined/111222"],
])("%s", (_name, height, change, failure) => {
  expect(failureOf(() => claimed(height).submit(change))).toBe(failure);
});

const request = (change: object) => (relay: Relay) => Object.assign(relay.req?.meta ?? {}, change);
const response = (change: object) => (relay: Relay) => Object.assign(relay.res?.meta ?? {}, change);

test.each([
  [(relay: Relay) => Object.assign(relay, { res: undefined }), /lacks a request or a response/],
  [request({ signature: new Uint8Array() }), /application's signature/],
  [request({ supplierOperatorAddress: rival.address }), /another supplier/],
  [request({ sessionHeader: { ...header, serviceId: "other" } }), /request's serviceId/],
  [response({ supplierOperatorSignature: new Uint8Array() }), /supplier's signature/],
  [response({ sessionHeader: { ...header, sessionId: "ff" } }), /response's sessionId/],
])("a relay that does not belong to the claim (%#)", (tamper, message) => {
  expect(() => claimed().submit({ proof: serve({ tamper }).proof })).toThrow(message);
});

test("a relay above the target hash", () => {
  const { facts, submit } = claimed();
  facts.targetHash = new Uint8Array(32).fill(1, 31);
  expect(submit).toThrow(/difficulty/);
});

test("a claim that is missing, or that names another end", () => {
  expect(() => world(16n).chain.deliver(MsgSubmitProofSchema, { ...from, proof })).toThrow(/claim not found/);
  expect(claimed(16n, { ...header, sessionEndBlockHeight: 9n }).submit).toThrow(/claim's sessionEndBlockHeight/);
});

test("an operator with exactly the fee", () => {
  const { facts, submit } = claimed();
  facts.balance = 10n;
  expect(submit).toThrow(/not enough funds/);
});

test("a claim that was not sampled", () => {
  const { chain, submit } = claimed();
  proofParams.set(chain.ctx, { ...proofParams.defaults, proofRequestProbability: 0 });
  expect(submit).toThrow(/FailedPrecondition.*not required/);
});

test("each proof costs the fee, and a second in the block replaces the first", () => {
  const { submit, sendToModule } = claimed();
  expect(eventsOf(EventProofSubmittedSchema, submit().events)).toMatchObject([{ claimedUpokt: "21000upokt" }]);
  expect(eventsOf(EventProofUpdatedSchema, submit().events)).toHaveLength(1);
  const payment = [supplier.address, "proof", [upokt(10n)]];
  expect(sendToModule.mock.calls.map((call) => call.slice(1))).toEqual([payment, payment]);
});
