import { type Addresses, encode, mapError, type RegisteredError } from "@satchel-chain/core";
import { secp256k1, sha256 } from "@satchel-chain/crypto";
import { validateSessionHeader } from "@satchel-chain/x-session/rules";
import type { SessionHeader } from "@satchel-chain/x-session/types";
import { invalidRelayRequest, invalidRelayResponse } from "./errors.js";
import {
  type Relay,
  type RelayRequest,
  RelayRequestSchema,
  type RelayResponse,
  RelayResponseSchema,
  RelaySchema,
} from "./gen/index.js";

const EMPTY = new Uint8Array();

/** The relay's key in a supplier's trie, and what is compared with the target hash. */
export const relayHash = (relay: Relay): Uint8Array => sha256(encode(RelaySchema, relay));

/** The request without its signature. */
export const relayRequestSignableBytes = (request: RelayRequest): Uint8Array =>
  encode(RelayRequestSchema, { ...request, meta: request.meta && { ...request.meta, signature: EMPTY } });

/** What the application's ring signs. */
export const relayRequestSignableHash = (request: RelayRequest): Uint8Array =>
  sha256(relayRequestSignableBytes(request));

/** The response without its signature. A payload hash stands in for the payload, so that proofs can leave that out. */
export const relayResponseSignableBytes = (response: RelayResponse): Uint8Array =>
  encode(RelayResponseSchema, {
    ...response,
    meta: response.meta && { ...response.meta, supplierOperatorSignature: EMPTY },
    payload: response.payloadHash.length > 0 ? EMPTY : response.payload,
  });

/** The message that the supplier's operator signs. */
export const relayResponseSignableHash = (response: RelayResponse): Uint8Array =>
  sha256(relayResponseSignableBytes(response));

/** The value of a response's `payloadHash`. */
export function relayPayloadHash(payload: Uint8Array): Uint8Array {
  if (payload.length === 0) throw invalidRelayResponse("an empty payload has no hash");
  return sha256(payload);
}

function validateHeader(header: SessionHeader | undefined, addresses: Addresses, refuse: RegisteredError): void {
  if (!header) throw refuse("the session header is missing");
  mapError(
    () => validateSessionHeader(header, addresses),
    (error) => refuse(error.message),
  );
}

/** Checks that the request is complete. It does not verify the signature. */
export function validateRelayRequest({ meta }: RelayRequest, addresses: Addresses): void {
  validateHeader(meta?.sessionHeader, addresses, invalidRelayRequest);
  if (!meta?.signature.length) throw invalidRelayRequest("the application's signature is missing");
  if (meta.supplierOperatorAddress === "") throw invalidRelayRequest("the supplier's operator address is missing");
}

/** Checks that the response is complete. It does not verify the signature. */
export function validateRelayResponse({ meta }: RelayResponse, addresses: Addresses): void {
  validateHeader(meta?.sessionHeader, addresses, invalidRelayResponse);
  if (!meta?.supplierOperatorSignature.length) throw invalidRelayResponse("the supplier's signature is missing");
}

/** Whether the operator with this secp256k1 key signed the response. */
export const isRelayResponseSignedBy = (response: RelayResponse, publicKey: Uint8Array): boolean =>
  secp256k1.verify(response.meta?.supplierOperatorSignature ?? EMPTY, relayResponseSignableHash(response), publicKey);
