import { toHex } from "@satchel-chain/crypto";
import fc from "fast-check";
import { expect, it } from "vitest";
import { leafPath, rootCount, rootSum, SumTrie, verifyClosestProof } from "./index.js";

const updates = fc.array(
  fc.record({ id: fc.nat(40), value: fc.uint8Array({ minLength: 1 }), weight: fc.bigInt(0n, 2n ** 64n - 1n) }),
  { minLength: 1, maxLength: 40, size: "max" },
);

it("acts as a map, whatever the order of updates and however often it is hashed", () => {
  const property = fc.property(updates, fc.uint8Array().map(leafPath), (steps, target) => {
    const trie = new SumTrie();
    for (const { id, value, weight } of steps) {
      trie.update(Uint8Array.of(id), value, weight);
      trie.root().fill(0);
    }
    const last = [...new Map(steps.map((step) => [step.id, step])).values()];
    const reversed = new SumTrie();
    for (const { id, value, weight } of last.toReversed()) {
      reversed.update(Uint8Array.of(id), value, weight);
      expect(trie.get(Uint8Array.of(id))).toEqual({ value, weight });
    }
    const root = trie.root();
    expect(trie.get(Uint8Array.of(41))).toBeUndefined();
    expect(root).toEqual(reversed.root());
    expect(rootCount(root)).toBe(BigInt(last.length));
    expect(rootSum(root)).toBe(last.reduce((sum, { weight }) => sum + weight, 0n) % 2n ** 64n);

    const distance = (path: Uint8Array) => BigInt(`0x${toHex(path)}`) ^ BigInt(`0x${toHex(target)}`);
    const proof = trie.proveClosest(target);
    expect(last.some(({ id }) => distance(leafPath(Uint8Array.of(id))) < distance(proof.closestPath))).toBe(false);
    expect(verifyClosestProof(proof, root)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

it("proves that an empty trie is empty", () => {
  const trie = new SumTrie();
  expect(verifyClosestProof(trie.proveClosest(new Uint8Array(32)), trie.root())).toBe(true);
});

it("refuses a bad weight, path or root", () => {
  const bytes = Uint8Array.of(1);
  for (const weight of [-1n, 2n ** 64n]) expect(() => new SumTrie().update(bytes, bytes, weight)).toThrow("weight");
  expect(() => new SumTrie().proveClosest(bytes)).toThrow("invalid path");
  for (const length of [0, 16, 47, 49]) expect(() => rootSum(new Uint8Array(length))).toThrow("invalid root");
});
