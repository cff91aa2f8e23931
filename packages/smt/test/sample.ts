import { leafPath, SumTrie } from "../src/index.js";

const trie = new SumTrie();
for (let id = 0; id < 20; id++) trie.update(Uint8Array.of(id), Uint8Array.of(id, id), 2n);

export const root = trie.root();

/** A proof with flipped bits, and so with empty side nodes. */
export const proof = Array.from({ length: 100 }, (_, id) => trie.proveClosest(leafPath(Uint8Array.of(id, 0)))).find(
  ({ flippedBits }) => flippedBits.length > 0,
)!;
