// From served relays to claims and proofs. Nothing here needs a node, a socket or a disk.
import { encode, make } from "@satchel-chain/core";
import { compareBytes, secp256k1, sha256, toHex } from "@satchel-chain/crypto";
import { encodeClosestProof, leafPath, SumTrieBuilder } from "@satchel-chain/smt";
import { proofPath } from "@satchel-chain/x-proof/rules";
import {
  type MsgCreateClaim,
  MsgCreateClaimSchema,
  type MsgSubmitProof,
  MsgSubmitProofSchema,
} from "@satchel-chain/x-proof/types";
import { isRelayMined, relayResponseSignableHash } from "@satchel-chain/x-service/rules";
import {
  type RelayRequest,
  type RelayResponse,
  RelayResponseSchema,
  RelaySchema,
} from "@satchel-chain/x-service/types";
import type { SessionHeader } from "@satchel-chain/x-session/types";

/** A leaf of a session's trie. */
export interface MinedRelay {
  readonly path: Uint8Array;
  /** The encoded relay, without the response's payload. */
  readonly bytes: Uint8Array;
}

/** One supplier's work in one session. */
export interface SessionWork {
  readonly supplierOperatorAddress: string;
  readonly sessionHeader: SessionHeader;
  /** The service's, at the session's start. */
  readonly computeUnitsPerRelay: bigint;
  /** In any order. One that is there twice counts once. */
  readonly relays: Iterable<MinedRelay>;
}

/** The response to a request, signed with the operator's key. */
export function signRelayResponse(request: RelayRequest, payload: Uint8Array, privateKey: Uint8Array): RelayResponse {
  const unsigned = { meta: { sessionHeader: request.meta?.sessionHeader }, payload, payloadHash: sha256(payload) };
  const digest = relayResponseSignableHash(make(RelayResponseSchema, unsigned));
  const meta = { ...unsigned.meta, supplierOperatorSignature: secp256k1.sign(digest, privateKey) };
  return make(RelayResponseSchema, { ...unsigned, meta });
}

/** The relay's leaf, or nothing if its hash misses the difficulty of the session's start. */
export function mineRelay(req: RelayRequest, res: RelayResponse, targetHash: Uint8Array): MinedRelay | undefined {
  const payload = res.payloadHash.length > 0 ? new Uint8Array() : res.payload;
  const bytes = encode(RelaySchema, { req, res: { ...res, payload } });
  const hash = sha256(bytes);
  return isRelayMined(hash, targetHash) ? { path: leafPath(hash), bytes } : undefined;
}

function trieOf({ relays, computeUnitsPerRelay }: SessionWork, closestTo?: Uint8Array): SumTrieBuilder {
  const distinct = new Map(Array.from(relays, (relay) => [toHex(relay.path), relay]));
  if (distinct.size === 0) throw new Error("a session without mined relays has nothing to claim or prove");
  const builder = new SumTrieBuilder({ closestTo });
  for (const { path, bytes } of [...distinct.values()].sort((a, b) => compareBytes(a.path, b.path))) {
    builder.add(path, bytes, computeUnitsPerRelay);
  }
  return builder;
}

export function claimOf(work: SessionWork): MsgCreateClaim {
  const { supplierOperatorAddress, sessionHeader } = work;
  return make(MsgCreateClaimSchema, { supplierOperatorAddress, sessionHeader, rootHash: trieOf(work).root() });
}

/** `seedBlockHash` is that of the block at `proofSeedHeight`. The chain takes a proof only if `proofRequirement` asks. */
export function proofOf(work: SessionWork, seedBlockHash: Uint8Array): MsgSubmitProof {
  const { supplierOperatorAddress, sessionHeader } = work;
  const proof = encodeClosestProof(trieOf(work, proofPath(seedBlockHash, sessionHeader.sessionId)).proveClosest());
  return make(MsgSubmitProofSchema, { supplierOperatorAddress, sessionHeader, proof });
}
