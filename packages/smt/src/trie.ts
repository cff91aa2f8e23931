import { LEAF_HEADER_LENGTH, readUint64, TOTALS_LENGTH } from "./digest.js";
import { encoded, fork, leaf, type Node, rootOf } from "./node.js";
import { bitAt, leafPath, PATH_BITS, requirePath, sharedBits } from "./path.js";
import type { ClosestProof } from "./proof.js";
import { proveClosest } from "./prove.js";

function insert(node: Node, added: Node): Node {
  const shared = sharedBits(node.path, added.path);
  if (shared < node.depth) {
    // Any path below would do. This choice is Go's, and it shows in a proof's sibling data.
    const { path } = node.children ? node : added;
    return bitAt(added.path, shared) === 0 ? fork(path, shared, added, node) : fork(path, shared, node, added);
  }
  if (!node.children) return added;
  const side = bitAt(added.path, node.depth);
  node.children[side] = insert(node.children[side], added);
  node.encoded = undefined;
  node.digest = undefined;
  return node;
}

/** A sparse Merkle sum trie in memory. Nodes are hashed when a root or a proof needs them. */
export class SumTrie {
  #top: Node | undefined;

  /** Adds a leaf, or replaces the one that has this key. The value is copied. */
  update(key: Uint8Array, value: Uint8Array, weight: bigint): void {
    const added = leaf(leafPath(key), value, weight);
    this.#top = this.#top ? insert(this.#top, added) : added;
  }

  get(key: Uint8Array): { value: Uint8Array; weight: bigint } | undefined {
    const path = leafPath(key);
    let node = this.#top;
    while (node?.children) node = node.children[bitAt(path, node.depth)];
    if (!node || sharedBits(node.path, path) < PATH_BITS) return undefined;
    const bytes = encoded(node);
    const totals = bytes.length - TOTALS_LENGTH;
    return { value: bytes.slice(LEAF_HEADER_LENGTH, totals), weight: readUint64(bytes, totals) };
  }

  /** A hash, then the totals that `rootSum` and `rootCount` read. All zeros for an empty trie. */
  root(): Uint8Array {
    return rootOf(this.#top);
  }

  /** Proves the leaf closest to a path of 32 bytes. */
  proveClosest(path: Uint8Array): ClosestProof {
    requirePath(path);
    return proveClosest(this.#top, path);
  }
}
