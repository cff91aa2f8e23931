import { type Context, encode, make, type Simulator } from "@satchel-chain/core";
import { secp256k1, sha256, signRing } from "@satchel-chain/crypto";
import { SumTrie } from "@satchel-chain/smt";
import { ringGatewayAddresses, ringPublicKeys } from "@satchel-chain/x-application/rules";
import type { Application } from "@satchel-chain/x-application/types";
import { isRelayMined, relayRequestSignableHash, relayResponseSignableHash } from "@satchel-chain/x-service/rules";
import { RelayRequestSchema, RelayResponseSchema, RelaySchema } from "@satchel-chain/x-service/types";
import type { SessionHeader } from "@satchel-chain/x-session/types";
import type { ProofPorts } from "../ports.js";

/** One supplier's place in one session. */
export interface Seat {
  readonly sessionHeader: SessionHeader;
  readonly supplierOperatorAddress: string;
}

const MAX_RELAYS = 12;

/** A trie of really signed relays. The responses in a forged one bear another key's signature. */
export function serveRelays(
  ctx: Context,
  sim: Simulator,
  work: { seat: Seat; application: Application; isForged: boolean },
  { service }: ProofPorts,
): SumTrie {
  const { seat, application, isForged } = work;
  const { sessionHeader } = seat;
  const { serviceId, sessionStartBlockHeight: start, sessionEndBlockHeight: end } = sessionHeader;
  const ring = ringPublicKeys(application, end, (address) => sim.keyOf(address).publicKey);
  const sender = sim.keyOf(sim.pick([application.address, ...ringGatewayAddresses(application, end)]));
  const responderKey = isForged ? sha256(sim.bytes(32)) : sim.keyOf(seat.supplierOperatorAddress).privateKey;

  // One request with many responses makes distinct relays at the cost of one ring signature.
  const request = make(RelayRequestSchema, { meta: seat, payload: sim.bytes(16) });
  const signature = signRing(relayRequestSignableHash(request), ring, sender.privateKey, { deterministic: true });
  const req = { meta: { ...seat, signature }, payload: request.payload };

  const trie = new SumTrie();
  const { targetHash } = service.difficultyAt(ctx, serviceId, start);
  for (let left = sim.int(1, MAX_RELAYS); left > 0; left--) {
    const payloadHash = sim.bytes(32);
    const digest = relayResponseSignableHash(make(RelayResponseSchema, { meta: { sessionHeader }, payloadHash }));
    const meta = { sessionHeader, supplierOperatorSignature: secp256k1.sign(digest, responderKey) };
    const relay = encode(RelaySchema, { req, res: { meta, payloadHash } });
    const hash = sha256(relay);
    if (isRelayMined(hash, targetHash)) trie.update(hash, relay, service.computeUnitsAt(ctx, serviceId, start) ?? 1n);
  }
  return trie;
}
