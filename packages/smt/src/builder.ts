import { fork, leaf, type Node, prune, rootOf } from "./node.js";
import { bitAt, PATH_BITS, requirePath, sharedBits } from "./path.js";
import type { ClosestProof } from "./proof.js";
import { proveClosest } from "./prove.js";

/** A fork whose left side is complete and whose right side is still arriving. */
interface OpenFork {
  depth: number;
  left: Node;
  /** The proof, if there is one, cannot pass through the right side. */
  rightRuledOut: boolean;
}

/**
 * Works out a trie's root, and one closest proof, from leaves in ascending order of path.
 * It keeps a few nodes for each level, however many leaves there are.
 *
 * @example
 * const builder = new SumTrieBuilder({ closestTo });
 * for await (const [path, value] of database.iterator()) builder.add(path, value, weight);
 * const proof = builder.proveClosest();
 */
export class SumTrieBuilder {
  readonly #target: Uint8Array | undefined;
  readonly #open: OpenFork[] = [];
  #last: Node | undefined;

  /** `closestTo` is the path to prove. Leave it out when only the root is wanted. */
  constructor({ closestTo }: { closestTo?: Uint8Array | undefined } = {}) {
    if (closestTo) requirePath(closestTo);
    this.#target = closestTo && new Uint8Array(closestTo);
  }

  /** `path` is `leafPath(key)`, and must be above the one before. The bytes are copied. */
  add(path: Uint8Array, value: Uint8Array, weight: bigint): void {
    requirePath(path);
    const added = leaf(new Uint8Array(path), value, weight);
    if (this.#last) {
      const depth = sharedBits(this.#last.path, path);
      if (depth === PATH_BITS) throw new Error("invalid leaf: its path is the same as the one before");
      if (bitAt(path, depth) === 0) throw new Error("invalid leaf: its path is below the one before");
      this.#openFork(depth, this.#last);
    }
    this.#last = added;
  }

  /** The root of the leaves added so far. */
  root(): Uint8Array {
    return rootOf(this.#top());
  }

  /** The proof for `closestTo` among the leaves added so far. */
  proveClosest(): ClosestProof {
    if (!this.#target) throw new Error("nothing to prove: the builder was made without `closestTo`");
    return proveClosest(this.#top(), this.#target);
  }

  /** A leaf that leaves the last one's path at `depth` completes every fork below that depth. */
  #openFork(depth: number, last: Node): void {
    let left = last;
    let outer = this.#open.at(-1);
    for (; outer && outer.depth > depth; outer = this.#open.at(-1)) {
      this.#open.pop();
      if (outer.rightRuledOut) prune(left);
      left = fork(left.path, outer.depth, outer.left, left);
    }
    const target = outer?.rightRuledOut ? undefined : this.#target;
    const side = target && bitAt(target, depth);
    if (side !== 0) prune(left);
    this.#open.push({ depth, left, rightRuledOut: side !== 1 });
  }

  #top(): Node | undefined {
    return (
      this.#last && this.#open.reduceRight((right, { depth, left }) => fork(left.path, depth, left, right), this.#last)
    );
  }
}
