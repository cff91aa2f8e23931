import { TOTALS_LENGTH } from "./digest.js";
import { MalformedProofError } from "./errors.js";

/** Shows which leaf of a trie is closest to a path. Bytes that are absent are empty. */
export interface ClosestProof {
  /** The path that was asked for. */
  path: Uint8Array;
  /** The bits of `path` that led to an empty subtree, where the search went the other way. */
  flippedBits: number[];
  /** The depth of the leaf found. */
  depth: number;
  closestPath: Uint8Array;
  /** The leaf's value, weight and count. `closestValue` gives the value alone. */
  closestValueHash: Uint8Array;
  /** The digests beside the way from the leaf up to the root. */
  sideNodes: Uint8Array[];
  /** An unrelated leaf, in a proof that `closestPath` holds nothing. No prover writes it, but Go reads it. */
  nonMembershipLeafData: Uint8Array;
  /** The encoded node whose digest is the first of `sideNodes`. */
  siblingData: Uint8Array;
}

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** The value of the leaf found (in Pocket, an encoded relay). Throws `MalformedProofError` if it is cut short. */
export function closestValue({ closestValueHash }: ClosestProof): Uint8Array {
  if (closestValueHash.length > 0 && closestValueHash.length < TOTALS_LENGTH) {
    throw new MalformedProofError("the leaf is too short to hold a weight and a count", { goPanics: true });
  }
  return closestValueHash.subarray(0, -TOTALS_LENGTH);
}
