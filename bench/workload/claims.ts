// What the suppliers of a session claim, and prove.
import { encode, make, pack } from "@satchel-chain/core";
import { PLACEHOLDER_RING_KEY, secp256k1, sha256, signRing, utf8ToBytes } from "@satchel-chain/crypto";
import { encodeClosestProof, SumTrie } from "@satchel-chain/smt";
import { proofPath } from "@satchel-chain/x-proof/rules";
import { MsgCreateClaimSchema, MsgSubmitProofSchema } from "@satchel-chain/x-proof/types";
import { relayRequestSignableHash, relayResponseSignableHash } from "@satchel-chain/x-service/rules";
import { RelayRequestSchema, RelayResponseSchema, RelaySchema } from "@satchel-chain/x-service/types";
import { selectSuppliers, sessionId, sessionSeed } from "@satchel-chain/x-session/rules";
import { type SessionHeader, SessionHeaderSchema } from "@satchel-chain/x-session/types";
import type { Account, Seed } from "./accounts.js";
import { COMPUTE_UNITS, type Service } from "./actors.js";

export const SESSION_BLOCKS = 10;
export const SEATS = 50;
/** A claim for this many relays is worth enough to need a proof. One in three is. */
export const PROVED_RELAYS = 5;
const PAYLOAD = utf8ToBytes('{"jsonrpc":"2.0","id":1,"method":"eth_blockNumber"}');

export interface Work {
  readonly supplier: Account;
  readonly seat: { readonly sessionHeader: SessionHeader; readonly supplierOperatorAddress: string };
  readonly trie: SumTrie;
  readonly needsProof: boolean;
}

/** One signed request with several signed responses makes distinct relays at the cost of one ring signature. */
function signedRelays(seed: Seed, { seat, supplier }: Work, application: Account): Uint8Array[] {
  const { sessionHeader } = seat;
  const digest = relayRequestSignableHash(make(RelayRequestSchema, { meta: seat, payload: PAYLOAD }));
  const ring = [application.publicKey, PLACEHOLDER_RING_KEY];
  const signature = signRing(digest, ring, application.privateKey, { deterministic: true });
  return Array.from({ length: PROVED_RELAYS }, (_, i) => {
    const payloadHash = seed.bytes(`response ${i}`);
    const hash = relayResponseSignableHash(make(RelayResponseSchema, { meta: { sessionHeader }, payloadHash }));
    const meta = { sessionHeader, supplierOperatorSignature: secp256k1.sign(hash, supplier.privateKey) };
    return encode(RelaySchema, { req: { meta: { ...seat, signature }, payload: PAYLOAD }, res: { meta, payloadHash } });
  });
}

/** What each supplier with a seat served in the service's session that begins at `start`. */
export function serveSession(
  seed: Seed,
  { id: serviceId, application, suppliers }: Service,
  start: number,
  blockHash: Uint8Array,
): Work[] {
  const named = { serviceId, applicationAddress: application.address };
  const draw = sessionSeed({ ...named, blockHash, startHeight: BigInt(start) });
  const sessionHeader = make(SessionHeaderSchema, {
    ...named,
    sessionId: sessionId(draw),
    sessionStartBlockHeight: BigInt(start),
    sessionEndBlockHeight: BigInt(start + SESSION_BLOCKS - 1),
  });
  return selectSuppliers(draw, suppliers, SEATS).map(({ account: supplier }) => {
    const label = `${sessionHeader.sessionId} ${supplier.number}`;
    const seat = { sessionHeader, supplierOperatorAddress: supplier.address };
    const work = { supplier, seat, trie: new SumTrie(), needsProof: seed.below(3, `size ${label}`) === 0 };
    // Nobody ever sees the relay of a claim that needs no proof.
    const relays = work.needsProof ? signedRelays(seed, work, application) : [seed.bytes(`relay ${label}`)];
    for (const relay of relays) work.trie.update(sha256(relay), relay, COMPUTE_UNITS);
    return work;
  });
}

export const claim = ({ supplier, seat, trie }: Work): Uint8Array =>
  supplier.sign(pack(MsgCreateClaimSchema, { ...seat, rootHash: trie.root() }));

export function prove({ supplier, seat, trie }: Work, seedBlockHash: Uint8Array): Uint8Array {
  const proof = encodeClosestProof(trie.proveClosest(proofPath(seedBlockHash, seat.sessionHeader.sessionId)));
  return supplier.sign(pack(MsgSubmitProofSchema, { ...seat, proof }));
}
