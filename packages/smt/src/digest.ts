// Every encoded node ends in its totals, a sum and a count of 8 big-endian bytes each.
// Its digest is its SHA-256 followed by the same totals.
//
//   leaf       0 ‖ path ‖ value ‖ totals
//   inner      1 ‖ left digest ‖ right digest ‖ totals
//   extension  2 ‖ first depth ‖ end depth ‖ path ‖ child digest ‖ totals
//
// An extension stands for a run of inner nodes with one child each, and has the digest of that run.
import { concatBytes, sha256 } from "@satchel-chain/crypto";
import { bitAt, PATH_LENGTH } from "./path.js";

export const LEAF = 0;
const INNER = 1;
export const EXTENSION = 2;

const HASH_LENGTH = 32;
export const TOTALS_LENGTH = 16;
/** The length of a root, and of every other digest. */
export const ROOT_LENGTH = 48;
export const LEAF_HEADER_LENGTH: number = 1 + PATH_LENGTH;

/** The digest of a subtree with no leaves. */
export const EMPTY_DIGEST: Uint8Array = new Uint8Array(ROOT_LENGTH);

// A view of a short array's own buffer would make V8 move that array off its heap.
const word = new DataView(new ArrayBuffer(8));

export function readUint64(bytes: Uint8Array, at: number): bigint {
  if (at < 0 || at + 8 > bytes.length) throw new RangeError(`no 8 bytes at ${at}, of ${bytes.length}`);
  for (let i = 0; i < 8; i++) word.setUint8(i, bytes[at + i] as number);
  return word.getBigUint64(0);
}

export function encodeLeaf(path: Uint8Array, value: Uint8Array, weight: bigint): Uint8Array {
  if (BigInt.asUintN(64, weight) !== weight) throw new Error(`invalid weight: ${weight} is outside 0 to 2^64 - 1`);
  const node = new Uint8Array(LEAF_HEADER_LENGTH + value.length + TOTALS_LENGTH);
  node[0] = LEAF;
  node.set(path, 1);
  node.set(value, LEAF_HEADER_LENGTH);
  new DataView(node.buffer).setBigUint64(node.length - TOTALS_LENGTH, weight);
  node[node.length - 1] = 1;
  return node;
}

export function encodeInner(left: Uint8Array, right: Uint8Array): Uint8Array {
  const node = new Uint8Array(1 + left.length + right.length + TOTALS_LENGTH);
  node[0] = INNER;
  node.set(left, 1);
  node.set(right, 1 + left.length);
  // Adds the counts, then the sums, from the last byte back. Each wraps at 2^64, as in Go.
  for (let back = 1, carry = 0; back <= TOTALS_LENGTH; back++) {
    const total = (left[left.length - back] as number) + (right[right.length - back] as number) + carry;
    node[node.length - back] = total;
    carry = back === 8 ? 0 : total >> 8;
  }
  return node;
}

export function encodeExtension(path: Uint8Array, from: number, to: number, child: Uint8Array): Uint8Array {
  return concatBytes(Uint8Array.of(EXTENSION, from, to), path, child, child.subarray(HASH_LENGTH));
}

/** The digest of an encoded leaf or inner node. */
export function digestOf(node: Uint8Array): Uint8Array {
  const digest = new Uint8Array(ROOT_LENGTH);
  digest.set(sha256(node));
  for (let back = 1; back <= TOTALS_LENGTH; back++) digest[ROOT_LENGTH - back] = node[node.length - back] as number;
  return digest;
}

/** The digest of the inner node at `depth`, from its child on `path` and the other child. */
export function parentDigest(path: Uint8Array, depth: number, child: Uint8Array, sibling: Uint8Array): Uint8Array {
  return digestOf(bitAt(path, depth) === 0 ? encodeInner(child, sibling) : encodeInner(sibling, child));
}

/** The digest at depth `from` of a subtree that holds nothing but `child`, at depth `to`. */
export function extensionDigest(path: Uint8Array, from: number, to: number, child: Uint8Array): Uint8Array {
  let digest = child;
  for (let depth = to - 1; depth >= from; depth--) digest = parentDigest(path, depth, digest, EMPTY_DIGEST);
  return digest;
}
