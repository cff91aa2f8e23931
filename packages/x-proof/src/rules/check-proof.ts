import { decode, messageOf } from "@satchel-chain/core";
import {
  decodeRingSignature,
  ed25519,
  equalBytes,
  PLACEHOLDER_RING_KEY,
  secp256k1,
  secp256r1,
  verifyRingSignature,
} from "@satchel-chain/crypto";
import { type ClosestProof, closestValue, decodeClosestProof, verifyClosestProof } from "@satchel-chain/smt";
import { relayRequestSignableHash, relayResponseSignableHash } from "@satchel-chain/x-service/rules";
import { type Relay, type RelayRequest, type RelayResponse, RelaySchema } from "@satchel-chain/x-service/types";

export interface AccountKey {
  readonly curve: "secp256k1" | "secp256r1" | "ed25519";
  readonly bytes: Uint8Array;
}

/** All that the check of a proof depends on. It is plain data, so it can be posted to a worker. */
export interface ProofFacts {
  /** As in `MsgSubmitProof`. */
  readonly proof: Uint8Array;
  /** The claim's. */
  readonly rootHash: Uint8Array;
  /** See `proofPath`. */
  readonly path: Uint8Array;
  /** The compressed keys that may sign for the application in this session. A key alone is joined by the placeholder. */
  readonly ringKeys: readonly Uint8Array[];
  readonly supplierKey: AccountKey;
}

export interface OpenedProof {
  readonly closest: ClosestProof;
  readonly relayBytes: Uint8Array;
  readonly relay: Relay;
}

const VERIFIERS = { secp256k1, secp256r1, ed25519 };

/** Decodes a proof and the relay in its leaf. Throws if either is malformed. */
export function openProof(proof: Uint8Array): OpenedProof {
  const closest = decodeClosestProof(proof);
  const relayBytes = closestValue(closest);
  return { closest, relayBytes, relay: decode(RelaySchema, relayBytes) };
}

/** A signature may name any part of the ring, as long as it names no stranger. */
function requestProblem(request: RelayRequest | undefined, ringKeys: readonly Uint8Array[]): string | undefined {
  if (!request?.meta) return "the relay has no request";
  const signature = decodeRingSignature(request.meta.signature);
  const ring = ringKeys.length === 1 ? [...ringKeys, PLACEHOLDER_RING_KEY] : ringKeys;
  if (!signature.publicKeys.every((key) => ring.some((member) => equalBytes(member, key)))) {
    return "the request is signed by a ring that is not the application's";
  }
  // Every node must reach one verdict, so the code that gives it does not depend on what this one has seen.
  return verifyRingSignature(signature, relayRequestSignableHash(request), { tables: false })
    ? undefined
    : "the request's signature is wrong";
}

export const isSignedByRing = (proof: Uint8Array, ringKeys: readonly Uint8Array[]): boolean =>
  requestProblem(openProof(proof).relay.req, ringKeys) === undefined;

function responseProblem(response: RelayResponse | undefined, { curve, bytes }: AccountKey): string | undefined {
  if (!response?.meta) return "the relay has no response";
  const isSigned = VERIFIERS[curve].verify(
    response.meta.supplierOperatorSignature,
    relayResponseSignableHash(response),
    bytes,
  );
  return isSigned ? undefined : "the response's signature is wrong";
}

/** Why the proof is invalid; nothing if it is valid. The cheap checks come first. It never throws. */
export function checkProof({ proof, rootHash, path, ringKeys, supplierKey }: ProofFacts): string | undefined {
  try {
    const { closest, relay } = openProof(proof);
    if (!equalBytes(closest.path, path)) return "the proof is for another path than the one that the chain drew";
    if (!verifyClosestProof(closest, rootHash)) return "the proof does not lead to the claim's root";
    return responseProblem(relay.res, supplierKey) ?? requestProblem(relay.req, ringKeys);
  } catch (error) {
    return messageOf(error);
  }
}
