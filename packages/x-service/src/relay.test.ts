import { addressesFor, make } from "@satchel-chain/core";
import { secp256k1, sha256, toHex } from "@satchel-chain/crypto";
import { failureOf, testAccount } from "@satchel-chain/testkit";
import { expect, it } from "vitest";
import { RelayRequestSchema, RelayResponseSchema, RelaySchema } from "./gen/index.js";
import * as rules from "./rules.js";

const addresses = addressesFor("pokt");
const supplier = testAccount("supplier");
const payload = Uint8Array.of(0xaa);
const signature = Uint8Array.of(1);
const sessionHeader = {
  applicationAddress: testAccount("app").address,
  serviceId: "eth",
  sessionId: "id",
  sessionStartBlockHeight: 1n,
  sessionEndBlockHeight: 10n,
};

it("signs everything but the signature, and writes the metadata even when it is empty", () => {
  const req = make(RelayRequestSchema, { meta: { signature }, payload });
  expect(toHex(rules.relayRequestSignableBytes(req))).toBe("0a001201aa");
  expect(rules.relayHash(make(RelaySchema, { req }))).toEqual(
    sha256(Uint8Array.of(10, 8, 10, 3, 18, 1, 1, 18, 1, 0xaa)),
  );
});

it.each([
  ["the payload", {}, "0a001201aa"],
  ["the payload's hash in its place", { payloadHash: Uint8Array.of(0xbb) }, "0a002201bb"],
])("a response's signature covers %s", (_, change, bytes) => {
  const unsigned = make(RelayResponseSchema, { payload, ...change });
  const supplierOperatorSignature = secp256k1.sign(rules.relayResponseSignableHash(unsigned), supplier.privateKey);
  const response = make(RelayResponseSchema, { payload, ...change, meta: { supplierOperatorSignature } });
  expect(toHex(rules.relayResponseSignableBytes(response))).toBe(bytes);
  expect(rules.isRelayResponseSignedBy(response, supplier.publicKey)).toBe(true);
  expect(rules.isRelayResponseSignedBy(response, testAccount("other").publicKey)).toBe(false);
});

it.each([
  ["is complete", {}, undefined, undefined],
  ["has no header", { sessionHeader: undefined }, "service/1111", "service/1110"],
  ["has a bad header", { sessionHeader: { ...sessionHeader, sessionId: "" } }, "service/1111", "service/1110"],
  ["is unsigned", { signature: undefined, supplierOperatorSignature: undefined }, "service/1111", "service/1110"],
  ["names no supplier", { supplierOperatorAddress: "" }, "service/1111", undefined],
])("a relay that %s", (_, change, ofRequest, ofResponse) => {
  const meta = {
    sessionHeader,
    signature,
    supplierOperatorSignature: signature,
    supplierOperatorAddress: supplier.address,
    ...change,
  };
  expect(failureOf(() => rules.validateRelayRequest(make(RelayRequestSchema, { meta }), addresses))).toBe(ofRequest);
  expect(failureOf(() => rules.validateRelayResponse(make(RelayResponseSchema, { meta }), addresses))).toBe(ofResponse);
});
