import { compareBytes } from "@satchel-chain/crypto";
import fc from "fast-check";
import { expect, it } from "vitest";
import { leafPath, rootCount, SumTrie, SumTrieBuilder, verifyClosestProof } from "./index.js";

const pathEndingIn = (byte: number) => Uint8Array.of(...new Uint8Array(31), byte);

it("matches the trie after every leaf", () => {
  const ids = fc.uniqueArray(fc.nat(255), { maxLength: 30, size: "max" });
  const property = fc.property(ids, fc.uint8Array().map(leafPath), (list, closestTo) => {
    const keys = list.map((id) => Uint8Array.of(id)).sort((a, b) => compareBytes(leafPath(a), leafPath(b)));
    const trie = new SumTrie();
    const builder = new SumTrieBuilder({ closestTo });
    for (const key of keys) {
      trie.update(key, key, 3n);
      builder.add(leafPath(key), key, 3n);
      const proof = builder.proveClosest();
      expect(builder.root()).toEqual(trie.root());
      expect(proof).toEqual({ ...trie.proveClosest(closestTo), siblingData: proof.siblingData });
      expect(verifyClosestProof(proof, trie.root())).toBe(true);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

it("proves leaves that differ only in their last bits", () => {
  const builder = new SumTrieBuilder({ closestTo: pathEndingIn(0) });
  for (const byte of [0, 1, 2]) builder.add(pathEndingIn(byte), Uint8Array.of(byte), 1n);
  expect(builder.proveClosest().depth).toBe(256);
  expect(verifyClosestProof(builder.proveClosest(), builder.root())).toBe(true);
});

it("refuses a leaf that is out of order, and carries on", () => {
  const builder = new SumTrieBuilder();
  const add = (byte: number) => builder.add(pathEndingIn(byte), Uint8Array.of(byte), 1n);
  add(5);
  expect(() => add(5)).toThrow("the same as");
  expect(() => add(4)).toThrow("below");
  add(6);
  expect(rootCount(builder.root())).toBe(2n);
  expect(() => builder.proveClosest()).toThrow("closestTo");
});
