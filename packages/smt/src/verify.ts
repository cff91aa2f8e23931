import { concatBytes, equalBytes } from "@satchel-chain/crypto";
import {
  digestOf,
  EMPTY_DIGEST,
  EXTENSION,
  extensionDigest,
  LEAF,
  LEAF_HEADER_LENGTH,
  parentDigest,
  ROOT_LENGTH,
  readUint64,
  TOTALS_LENGTH,
} from "./digest.js";
import { flipBit, PATH_BITS, PATH_LENGTH, sharedBits } from "./path.js";
import type { ClosestProof } from "./proof.js";

const EXTENSION_HEADER_LENGTH = 3 + PATH_LENGTH;

/**
 * Accepts exactly what the Go library accepts, and gives false where that fails or panics.
 * The caller checks that `proof.path` is the path it asked for.
 */
export function verifyClosestProof(proof: ClosestProof, root: Uint8Array): boolean {
  const { closestPath, sideNodes } = proof;
  if (!flipsLeadToLeaf(proof) || sideNodes.length > PATH_BITS || !siblingMatches(proof)) return false;
  let digest = leafDigest(proof);
  if (!digest) return false;
  for (const [height, sideNode] of sideNodes.entries()) {
    digest = parentDigest(closestPath, sideNodes.length - 1 - height, digest, fitted(sideNode));
  }
  return equalBytes(digest, root);
}

/** Go does not check that a flip was needed, nor that `depth` is the leaf's, so neither may we. */
function flipsLeadToLeaf({ path, flippedBits, depth, closestPath }: ClosestProof): boolean {
  if (path.length !== PATH_LENGTH || closestPath.length < PATH_LENGTH || depth < 0) return false;
  const followed = new Uint8Array(path);
  for (const bit of flippedBits) {
    if (bit < 0 || bit > depth || bit >= PATH_BITS) return false;
    flipBit(followed, bit);
  }
  return sharedBits(followed, closestPath) >= depth;
}

function siblingMatches({ sideNodes, siblingData }: ClosestProof): boolean {
  const [first] = sideNodes;
  if (!first || siblingData.length === 0) return true;
  if (sideNodes.some((node) => node.length !== ROOT_LENGTH)) return false;
  const digest = siblingDigest(siblingData);
  return digest !== undefined && equalBytes(digest, first);
}

function siblingDigest(node: Uint8Array): Uint8Array | undefined {
  if (node[0] !== EXTENSION) return node.length < TOTALS_LENGTH ? undefined : digestOf(node);
  const child = node.subarray(EXTENSION_HEADER_LENGTH, -TOTALS_LENGTH);
  if (child.length < TOTALS_LENGTH) return undefined;
  return extensionDigest(node.subarray(3, EXTENSION_HEADER_LENGTH), node[1] as number, node[2] as number, child);
}

/** A leaf with no value and no weight claims that the path holds nothing, or holds an unrelated leaf. */
function leafDigest(proof: ClosestProof): Uint8Array | undefined {
  const { closestValueHash: data, nonMembershipLeafData: unrelated } = proof;
  const path = proof.closestPath.subarray(0, PATH_LENGTH);
  if (unrelated.length > 0 && unrelated.length < LEAF_HEADER_LENGTH) return undefined;
  const isEmpty = data.length === 0 || (data.length === TOTALS_LENGTH && readUint64(data, 0) === 0n);
  if (!isEmpty) return data.length < TOTALS_LENGTH ? undefined : digestOf(concatBytes(Uint8Array.of(LEAF), path, data));
  if (unrelated.length === 0) return EMPTY_DIGEST;
  if (unrelated[0] !== LEAF || equalBytes(unrelated.subarray(1, LEAF_HEADER_LENGTH), path)) return undefined;
  return digestOf(unrelated);
}

/** Without sibling data, Go cuts or pads a side node to a digest's length. */
function fitted(sideNode: Uint8Array): Uint8Array {
  if (sideNode.length === ROOT_LENGTH) return sideNode;
  return concatBytes(sideNode.subarray(0, ROOT_LENGTH), EMPTY_DIGEST).subarray(0, ROOT_LENGTH);
}
