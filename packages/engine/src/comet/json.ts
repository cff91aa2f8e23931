// The parts of CometBFT's JSON that its files and its RPC have in common.
import { fromDuration } from "@satchel-chain/core";
import type { PublicKey } from "@satchel-chain/core/types/tendermint.crypto";
import type { ConsensusParams } from "@satchel-chain/core/types/tendermint.types";
import { toBase64, toHex } from "@satchel-chain/crypto";

export const KEY_TYPES = { ed25519: "tendermint/PubKeyEd25519", secp256k1: "tendermint/PubKeySecp256k1" } as const;

/** Hashes and addresses are written in upper-case hex. */
export function hashToJson(bytes: Uint8Array): string {
  return toHex(bytes).toUpperCase();
}

export function publicKeyToJson(key: PublicKey | undefined): { type: string; value: string } | null {
  return key?.sum.case ? { type: KEY_TYPES[key.sum.case], value: toBase64(key.sum.value) } : null;
}

export function consensusParamsToJson({
  block,
  evidence,
  validator,
  version,
  abci,
}: ConsensusParams): Record<
  "block" | "evidence" | "validator" | "version" | "abci",
  Record<string, string | string[]>
> {
  return {
    block: { max_bytes: `${block?.maxBytes ?? 0}`, max_gas: `${block?.maxGas ?? 0}` },
    evidence: {
      max_age_num_blocks: `${evidence?.maxAgeNumBlocks ?? 0}`,
      max_age_duration: `${fromDuration(evidence?.maxAgeDuration)}`,
      max_bytes: `${evidence?.maxBytes ?? 0}`,
    },
    validator: { pub_key_types: validator?.pubKeyTypes ?? [] },
    version: { app: `${version?.app ?? 0}` },
    abci: { vote_extensions_enable_height: `${abci?.voteExtensionsEnableHeight ?? 0}` },
  };
}
