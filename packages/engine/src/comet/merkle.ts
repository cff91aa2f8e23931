// The Merkle tree of RFC 6962, which CometBFT uses for every list in a block.
import { make } from "@satchel-chain/core";
import { type Proof, ProofSchema } from "@satchel-chain/core/types/tendermint.crypto";
import { concatBytes, sha256 } from "@satchel-chain/crypto";

const LEAF = Uint8Array.of(0);
const INNER = Uint8Array.of(1);

export const EMPTY_ROOT: Uint8Array = sha256(new Uint8Array());

/** From the leaves' hashes up to the root. A node with no sibling moves up as it is. */
function levelsOf(items: readonly Uint8Array[]): Uint8Array[][] {
  let level = items.map((item) => sha256(concatBytes(LEAF, item)));
  const levels = [level];
  while (level.length > 1) {
    const above: Uint8Array[] = [];
    for (let i = 0; i < level.length; i += 2) {
      const left = level[i] as Uint8Array;
      const right = level[i + 1];
      above.push(right ? sha256(concatBytes(INNER, left, right)) : left);
    }
    levels.push(above);
    level = above;
  }
  return levels;
}

export function merkleRoot(items: readonly Uint8Array[]): Uint8Array {
  return levelsOf(items).at(-1)?.[0] ?? EMPTY_ROOT;
}

/** Builds the tree once, and proves any of its items by position. */
export function merkleProver(items: readonly Uint8Array[]): (index: number) => Proof {
  const levels = levelsOf(items);
  return (index) =>
    make(ProofSchema, {
      total: BigInt(items.length),
      index: BigInt(index),
      leafHash: levels[0]?.[index],
      aunts: levels.flatMap((level, depth) => level[(index >> depth) ^ 1] ?? []),
    });
}
