import { readUint64, TOTALS_LENGTH } from "./digest.js";

/** Like Go, this takes a root made with any hash whose length is a power of two. */
function hashLength(root: Uint8Array): number {
  const length = root.length - TOTALS_LENGTH;
  if (length <= 0 || (length & (length - 1)) !== 0) {
    throw new Error(`invalid root: ${root.length} bytes are not a hash, a sum and a count`);
  }
  return length;
}

/** The total weight of the leaves: a claim's compute units. */
export function rootSum(root: Uint8Array): bigint {
  return readUint64(root, hashLength(root));
}

/** The number of leaves: a claim's relays. */
export function rootCount(root: Uint8Array): bigint {
  return readUint64(root, hashLength(root) + 8);
}
