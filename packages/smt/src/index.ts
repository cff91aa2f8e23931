export { SumTrieBuilder } from "./builder.js";
export {
  type CompactClosestProof,
  type CompactMerkleProof,
  compactClosestProof,
  decompactClosestProof,
} from "./compact.js";
export { ROOT_LENGTH } from "./digest.js";
export { MalformedProofError } from "./errors.js";
export { leafPath } from "./path.js";
export { type ClosestProof, closestValue } from "./proof.js";
export { rootCount, rootSum } from "./root.js";
export { SumTrie } from "./trie.js";
export { verifyClosestProof } from "./verify.js";
export { decodeClosestProof, decodeCompactProof, encodeClosestProof, encodeCompactProof } from "./wire.js";
