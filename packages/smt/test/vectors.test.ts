import { readFileSync } from "node:fs";
import { bytesToUtf8, compareBytes, fromHex, sha256, toHex, utf8ToBytes } from "@satchel-chain/crypto";
import { describe, expect, it } from "vitest";
import {
  closestValue,
  decodeClosestProof,
  encodeClosestProof,
  leafPath,
  rootCount,
  rootSum,
  SumTrie,
  SumTrieBuilder,
  verifyClosestProof,
} from "../src/index.js";

interface Case {
  leaves: number;
  root: string;
  closest_proofs: { path: string; value: string; depth: number; flipped_bits: number[]; compact_gob: string }[] | null;
}

const file = new URL("../../../conformance/data/vectors/sum-trie.json", import.meta.url);
const cases: Case[] = JSON.parse(readFileSync(file, "utf8")).cases;

describe.each(cases)("Go's trie of $leaves leaves", ({ leaves, root, closest_proofs }) => {
  const proofs = closest_proofs ?? [];
  const relays = Array.from({ length: leaves }, (_, i) => {
    const value = utf8ToBytes(`relay-${i}`);
    const key = sha256(value);
    return { key, path: leafPath(key), value, weight: BigInt((i % 5) + 1) };
  });

  it("has the same root, and the same proofs to the byte", () => {
    const trie = new SumTrie();
    for (const { key, value, weight } of relays) trie.update(key, value, weight);
    expect(toHex(trie.root())).toBe(root);
    expect(rootCount(trie.root())).toBe(BigInt(leaves));
    expect(rootSum(trie.root())).toBe(relays.reduce((sum, { weight }) => sum + weight, 0n));
    for (const { path, value, depth, flipped_bits, compact_gob } of proofs) {
      const proof = trie.proveClosest(fromHex(path));
      expect(proof).toMatchObject({ depth, flippedBits: flipped_bits });
      expect(bytesToUtf8(closestValue(proof))).toBe(value);
      expect(toHex(encodeClosestProof(proof))).toBe(compact_gob);
      expect(decodeClosestProof(fromHex(compact_gob))).toEqual(proof);
      expect(verifyClosestProof(proof, fromHex(root))).toBe(true);
    }
  });

  it("comes out the same from a sorted stream", () => {
    const sorted = relays.toSorted((a, b) => compareBytes(a.path, b.path));
    const build = (closestTo?: Uint8Array) => {
      const builder = new SumTrieBuilder({ closestTo });
      for (const { path, value, weight } of sorted) builder.add(path, value, weight);
      return builder;
    };
    expect(toHex(build().root())).toBe(root);
    for (const { path, compact_gob } of proofs) {
      const proof = build(fromHex(path)).proveClosest();
      // Sibling data may name any path below the sibling; verifying checks it.
      expect(proof).toEqual({ ...decodeClosestProof(fromHex(compact_gob)), siblingData: proof.siblingData });
      expect(verifyClosestProof(proof, fromHex(root))).toBe(true);
    }
  });
});
