import { signRelayRequest } from "@satchel-chain/client/relay";
import { encode, make } from "@satchel-chain/core";
import { concatBytes, secp256k1, sha256, utf8ToBytes } from "@satchel-chain/crypto";
import { SumTrie } from "@satchel-chain/smt";
import { relayPayloadHash, relayResponseSignableHash } from "@satchel-chain/x-service/rules";
import { RelayResponseSchema, RelaySchema } from "@satchel-chain/x-service/types";
import type { SessionHeader } from "@satchel-chain/x-session/types";
import type { DevAccount } from "../accounts.js";

export interface RelayParties {
  readonly sessionHeader: SessionHeader;
  readonly ring: readonly Uint8Array[];
  /** The application, or one of its gateways. */
  readonly signer: DevAccount;
  readonly supplier: DevAccount;
}

/** A ring-signed request and its signed response, as a RelayMiner keeps them: without the response's payload. */
export function makeRelay({ sessionHeader, ring, signer, supplier }: RelayParties, id: number): Uint8Array {
  const payload = utf8ToBytes(`{"jsonrpc":"2.0","id":${id},"method":"eth_blockNumber"}`);
  const request = { sessionHeader, supplierOperatorAddress: supplier.address, payload };
  const payloadHash = relayPayloadHash(utf8ToBytes(`{"jsonrpc":"2.0","id":${id},"result":"0x1"}`));
  const digest = relayResponseSignableHash(make(RelayResponseSchema, { meta: { sessionHeader }, payloadHash }));
  return encode(RelaySchema, {
    req: signRelayRequest(request, ring, signer.privateKey),
    res: {
      meta: { sessionHeader, supplierOperatorSignature: secp256k1.sign(digest, supplier.privateKey) },
      payloadHash,
    },
  });
}

export function trieOf(relays: readonly Uint8Array[], computeUnitsPerRelay: bigint): SumTrie {
  const trie = new SumTrie();
  for (const relay of relays) trie.update(sha256(relay), relay, computeUnitsPerRelay);
  return trie;
}

/** A root with the right totals and no trie behind it. */
export function syntheticRoot(seed: string, relays: bigint, computeUnitsPerRelay: bigint): Uint8Array {
  const totals = new DataView(new ArrayBuffer(16));
  totals.setBigUint64(0, relays * computeUnitsPerRelay);
  totals.setBigUint64(8, relays);
  return concatBytes(sha256(utf8ToBytes(seed)), new Uint8Array(totals.buffer));
}
