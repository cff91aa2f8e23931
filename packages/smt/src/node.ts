import { digestOf, EMPTY_DIGEST, encodeExtension, encodeInner, encodeLeaf, extensionDigest } from "./digest.js";
import { PATH_BITS } from "./path.js";

/** A leaf, or a fork with leaves on both sides. The levels between one fork and the next are implied. */
export interface Node {
  /** The path of some leaf below. All of them share its first `depth` bits. */
  readonly path: Uint8Array;
  /** The bit on which the children differ; `PATH_BITS` for a leaf. */
  readonly depth: number;
  /** Undefined for a leaf, and for a fork that has been pruned. */
  children: [Node, Node] | undefined;
  /** Always there when `children` is not. */
  encoded: Uint8Array | undefined;
  digest: Uint8Array | undefined;
}

export function leaf(path: Uint8Array, value: Uint8Array, weight: bigint): Node {
  return { path, depth: PATH_BITS, children: undefined, encoded: encodeLeaf(path, value, weight), digest: undefined };
}

export function fork(path: Uint8Array, depth: number, left: Node, right: Node): Node {
  return { path, depth, children: [left, right], encoded: undefined, digest: undefined };
}

export function encoded(node: Node): Uint8Array {
  if (!node.encoded) {
    const [left, right] = node.children as [Node, Node];
    node.encoded = encodeInner(digestAt(left, node.depth + 1), digestAt(right, node.depth + 1));
  }
  return node.encoded;
}

/** The digest of the subtree at `depth` that holds only this node. A lone leaf has the same one at any depth. */
export function digestAt(node: Node, depth: number): Uint8Array {
  node.digest ??= digestOf(encoded(node));
  return node.depth === PATH_BITS ? node.digest : extensionDigest(node.path, depth, node.depth, node.digest);
}

/** What `digestAt` is the digest of. */
export function encodedAt(node: Node, depth: number): Uint8Array {
  if (node.depth === PATH_BITS || node.depth === depth) return encoded(node).slice();
  return encodeExtension(node.path, depth, node.depth, digestAt(node, node.depth));
}

export function rootOf(top: Node | undefined): Uint8Array {
  return (top ? digestAt(top, 0) : EMPTY_DIGEST).slice();
}

/** Lets go of everything below a node. It can still be a sibling in a proof. */
export function prune(node: Node): void {
  encoded(node);
  node.children = undefined;
}
