import { equalBytes } from "@satchel-chain/crypto";
import { EMPTY_DIGEST } from "./digest.js";
import { MalformedProofError } from "./errors.js";
import { bitAt, flipBit, PATH_BITS, PATH_LENGTH } from "./path.js";
import type { ClosestProof } from "./proof.js";

/** A closest proof with its empty side nodes left out, and its numbers as big-endian bytes. */
export interface CompactClosestProof {
  path: Uint8Array;
  flippedBits: readonly Uint8Array[];
  depth: Uint8Array;
  closestPath: Uint8Array;
  closestValueHash: Uint8Array;
  closestProof: CompactMerkleProof | undefined;
}

export interface CompactMerkleProof {
  sideNodes: readonly Uint8Array[];
  nonMembershipLeafData: Uint8Array;
  /** A set bit stands for an empty side node. */
  bitMask: Uint8Array;
  /** With the empty ones. */
  numSideNodes: number;
  siblingData: Uint8Array;
}

const maskLength = (sideNodes: number): number => Math.ceil(sideNodes / 8);

const numberToBytes = (value: number): Uint8Array =>
  value > 0xff ? Uint8Array.of(value >> 8, value) : Uint8Array.of(value);

function bytesToNumber(bytes: Uint8Array, name: string, goPanics = false): number {
  if (bytes.length > 2)
    throw new MalformedProofError(`${name} takes ${bytes.length} bytes, not 2 at most`, { goPanics });
  return bytes.reduce((value, byte) => value * 256 + byte, 0);
}

export function compactClosestProof(proof: ClosestProof): CompactClosestProof {
  const { path, closestPath, closestValueHash, nonMembershipLeafData, siblingData } = proof;
  const numSideNodes = proof.sideNodes.length;
  const bitMask = new Uint8Array(maskLength(numSideNodes));
  const sideNodes: Uint8Array[] = [];
  for (const [index, node] of proof.sideNodes.entries()) {
    if (equalBytes(node, EMPTY_DIGEST)) flipBit(bitMask, index);
    else sideNodes.push(node);
  }
  return {
    path,
    flippedBits: proof.flippedBits.map(numberToBytes),
    depth: numberToBytes(proof.depth),
    closestPath,
    closestValueHash,
    closestProof: { sideNodes, nonMembershipLeafData, bitMask, numSideNodes, siblingData },
  };
}

/** Throws `MalformedProofError` when the parts do not fit together. */
export function decompactClosestProof(compact: CompactClosestProof): ClosestProof {
  const { path, closestPath, closestValueHash, closestProof } = compact;
  if (path.length !== PATH_LENGTH) throw new MalformedProofError(`a path of ${path.length} bytes, not ${PATH_LENGTH}`);
  const depth = bytesToNumber(compact.depth, "the depth");
  const flippedBits = compact.flippedBits.map((bytes) => bytesToNumber(bytes, "a flipped bit", bytes.length > 8));
  if (!closestProof) throw new MalformedProofError("it has no Merkle proof", { goPanics: true });
  const { nonMembershipLeafData, siblingData } = closestProof;
  const sideNodes = expandSideNodes(closestProof);
  return { path, flippedBits, depth, closestPath, closestValueHash, sideNodes, nonMembershipLeafData, siblingData };
}

function expandSideNodes({ sideNodes, bitMask, numSideNodes }: CompactMerkleProof): Uint8Array[] {
  if (numSideNodes < 0 || numSideNodes > PATH_BITS) {
    throw new MalformedProofError(`${numSideNodes} side nodes, not 0 to ${PATH_BITS}`);
  }
  if (bitMask.length !== maskLength(numSideNodes)) {
    throw new MalformedProofError(`a mask of ${bitMask.length} bytes for ${numSideNodes} side nodes`);
  }
  let expected = numSideNodes;
  for (let index = 0; index < bitMask.length * 8; index++) expected -= bitAt(bitMask, index);
  if (numSideNodes > 0 && sideNodes.length !== expected) {
    throw new MalformedProofError(`${sideNodes.length} side nodes where the mask calls for ${expected}`);
  }
  let next = 0;
  return Array.from({ length: numSideNodes }, (_, index) => {
    const node = bitAt(bitMask, index) === 1 ? EMPTY_DIGEST.slice() : sideNodes[next++];
    if (!node) throw new MalformedProofError("the mask has bits set past the last side node", { goPanics: true });
    return node;
  });
}
