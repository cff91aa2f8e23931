import type { ConsensusParams } from "@satchel-chain/core/types/tendermint.types";

interface Retention {
  readonly minRetainBlocks?: number | undefined;
  readonly snapshots?: { readonly interval?: number | undefined; readonly keepRecent?: number | undefined } | undefined;
}

/** The lowest block that the engine must keep after `height`, or 0 for all of them. */
export function retainHeightOf(height: bigint, params: ConsensusParams | undefined, retention: Retention): bigint {
  const { minRetainBlocks = 0, snapshots: { interval = 0, keepRecent = 0 } = {} } = retention;
  if (minRetainBlocks === 0) return 0n;
  // A node that joins from the oldest snapshot needs every block after it.
  const kept = Math.max(minRetainBlocks, Number(params?.evidence?.maxAgeNumBlocks ?? 0n), interval * keepRecent);
  return height > kept ? height - BigInt(kept) : 0n;
}
