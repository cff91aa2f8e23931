import { EMPTY_DIGEST, LEAF_HEADER_LENGTH } from "./digest.js";
import { digestAt, encoded, encodedAt, type Node } from "./node.js";
import { bitAt } from "./path.js";
import { type ClosestProof, NO_BYTES } from "./proof.js";

/** Follows `path` from the top, and goes the other way wherever it leads to nothing. */
export function proveClosest(top: Node | undefined, path: Uint8Array): ClosestProof {
  const flippedBits: number[] = [];
  const sideNodes: Uint8Array[] = [];
  let node = top;
  let sibling: Node | undefined;
  let depth = 0;
  while (node?.children) {
    for (; depth < node.depth; depth++) {
      if (bitAt(path, depth) !== bitAt(node.path, depth)) flippedBits.push(depth);
      sideNodes.push(EMPTY_DIGEST.slice());
    }
    const side = bitAt(path, depth++);
    sibling = node.children[side === 0 ? 1 : 0];
    node = node.children[side];
    sideNodes.push(digestAt(sibling, depth).slice());
  }
  return {
    path: new Uint8Array(path),
    flippedBits,
    depth,
    // For an empty trie, Go puts the empty digest where the path would be.
    closestPath: (node?.path ?? EMPTY_DIGEST).slice(),
    closestValueHash: node ? encoded(node).slice(LEAF_HEADER_LENGTH) : NO_BYTES,
    sideNodes: sideNodes.reverse(),
    nonMembershipLeafData: NO_BYTES,
    siblingData: sibling ? encodedAt(sibling, depth) : NO_BYTES,
  };
}
