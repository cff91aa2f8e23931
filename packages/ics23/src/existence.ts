import { concatBytes, equalBytes } from "@satchel-chain/crypto";
import type { ExistenceProof, InnerOp, LeafOp, ProofSpec } from "./gen/index.js";
import { digest, prehash, withLength } from "./operations.js";
import { isIavl } from "./specs.js";

const DEFAULT_MAX_DEPTH = 128;
const MAX_VARINT_BYTES = 10;

const startsWith = (bytes: Uint8Array, prefix: Uint8Array): boolean =>
  equalBytes(bytes.subarray(0, prefix.length), prefix);

/** An IAVL node's prefix begins with its height, size and version. Nothing if one is malformed or negative. */
function readIavlHeader(prefix: Uint8Array): { height: bigint; restLength: number } | undefined {
  const numbers: bigint[] = [];
  let at = 0;
  while (numbers.length < 3) {
    const last = prefix.subarray(at, at + MAX_VARINT_BYTES).findIndex((byte) => byte < 0x80);
    const zigzag = prefix.subarray(at, at + last + 1).reduceRight((sum, byte) => (sum << 7n) | BigInt(byte & 0x7f), 0n);
    if (last < 0 || zigzag & 1n || zigzag >> 64n) return undefined;
    numbers.push(zigzag >> 1n);
    at += last + 1;
  }
  const [height = 0n] = numbers;
  return { height, restLength: prefix.length - at };
}

function fitsIavl(leaf: LeafOp, path: readonly InnerOp[]): boolean {
  if (readIavlHeader(leaf.prefix)?.restLength !== 0) return false;
  return path.every((step, below) => {
    const node = readIavlHeader(step.prefix);
    // After the header comes the child's length, and before that the left sibling if there is one.
    return node !== undefined && node.height > below && (node.restLength === 1 || node.restLength === 34);
  });
}

function leafFits(leaf: LeafOp, wanted: LeafOp): boolean {
  const operations = ["hash", "prehashKey", "prehashValue", "length"] as const;
  return operations.every((name) => leaf[name] === wanted[name]) && startsWith(leaf.prefix, wanted.prefix);
}

/** Without these bounds a leaf could pass for an inner node, or a key could hide in a prefix. */
function stepFits({ hash, prefix, suffix }: InnerOp, leafPrefix: Uint8Array, { innerSpec: tree }: ProofSpec): boolean {
  if (!tree || tree.childSize <= 0) return false;
  const longest = tree.maxPrefixLength + (tree.childOrder.length - 1) * tree.childSize;
  return (
    hash === tree.hash &&
    !startsWith(prefix, leafPrefix) &&
    prefix.length >= tree.minPrefixLength &&
    prefix.length <= longest &&
    suffix.length % tree.childSize === 0
  );
}

/** The root under which the proof shows its own key and value. Throws unless it has the form of the spec's tree. */
export function rootOfExistence({ key, value, leaf, path }: ExistenceProof, spec: ProofSpec): Uint8Array {
  const { leafSpec, innerSpec, minDepth, maxDepth } = spec;
  if (key.length === 0 || value.length === 0) throw new Error("the proof has no key or no value");
  if (!leaf || !leafSpec || !leafFits(leaf, leafSpec)) throw new Error("the proof's leaf does not fit the tree");
  if (path.length < minDepth || path.length > (maxDepth || DEFAULT_MAX_DEPTH)) {
    throw new Error(`a path of ${path.length} steps does not fit the tree`);
  }
  if (!path.every((step) => stepFits(step, leafSpec.prefix, spec)) || (isIavl(spec) && !fitsIavl(leaf, path))) {
    throw new Error("the proof's nodes do not fit the tree");
  }
  const keyPart = withLength(leaf.length, prehash(leaf.prehashKey, key));
  const valuePart = withLength(leaf.length, prehash(leaf.prehashValue, value));
  const childSize = innerSpec?.childSize ?? 0;
  let node = digest(leaf.hash, concatBytes(leaf.prefix, keyPart, valuePart));
  for (const step of path) {
    node = digest(step.hash, concatBytes(step.prefix, node, step.suffix));
    if (childSize >= 32 && node.length > childSize) throw new Error("a node's hash is longer than the tree's children");
  }
  return node;
}
