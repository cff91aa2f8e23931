import { concatBytes } from "@satchel-chain/crypto";
import { expect, it } from "vitest";
import { proof, root } from "../test/sample.js";
import { type ClosestProof, closestValue, verifyClosestProof } from "./index.js";

const none = new Uint8Array(0);
const longer = (bytes: Uint8Array) => concatBytes(bytes, Uint8Array.of(9));
const changed = (bytes: Uint8Array, at: number) => bytes.with(at, bytes.at(at)! ^ 0x80);
const absent = { closestValueHash: none, sideNodes: [], depth: 0, flippedBits: [] };
const ownLeaf = concatBytes(Uint8Array.of(0), proof.closestPath, proof.closestValueHash);

it.each<[string, Partial<ClosestProof>, boolean]>([
  ["nothing changed", {}, true],
  ["another value", { closestValueHash: changed(proof.closestValueHash, 0) }, false],
  ["another weight", { closestValueHash: changed(proof.closestValueHash, -9) }, false],
  ["another count", { closestValueHash: changed(proof.closestValueHash, -1) }, false],
  ["a leaf too short for its totals", { closestValueHash: Uint8Array.of(1) }, false],
  ["another path", { path: changed(proof.path, 0) }, false],
  ["a long path", { path: longer(proof.path) }, false],
  ["a short closest path", { closestPath: proof.closestPath.subarray(0, 31) }, false],
  ["a long closest path", { closestPath: longer(proof.closestPath) }, true],
  ["no flips", { flippedBits: [] }, false],
  ["flips that cancel", { flippedBits: [...proof.flippedBits, 0, 0] }, true],
  ["a flip at the depth", { flippedBits: [...proof.flippedBits, proof.depth] }, true],
  ["a flip past the depth", { flippedBits: [...proof.flippedBits, proof.depth + 1] }, false],
  ["a flip past the path", { path: proof.closestPath, depth: 256, flippedBits: [256] }, false],
  ["any path at depth 0", { path: changed(proof.path, 0), depth: 0, flippedBits: [] }, true],
  ["a depth past the path", { path: proof.closestPath, depth: 257, flippedBits: [] }, false],
  ["no sibling data", { siblingData: none }, true],
  ["other sibling data", { siblingData: longer(proof.siblingData) }, false],
  ["an extension cut short", { siblingData: new Uint8Array(60).fill(2) }, false],
  ["long side nodes", { sideNodes: proof.sideNodes.map(longer) }, false],
  ["long side nodes and no sibling data", { sideNodes: proof.sideNodes.map(longer), siblingData: none }, true],
  ["a missing side node", { sideNodes: proof.sideNodes.slice(0, -1) }, false],
  ["a short unrelated leaf", { nonMembershipLeafData: new Uint8Array(32) }, false],
  ["an unrelated leaf that is not needed", { nonMembershipLeafData: new Uint8Array(33) }, true],
  ["a claim that the trie is empty", absent, false],
  ["its own leaf as the unrelated one", { closestValueHash: none, nonMembershipLeafData: ownLeaf }, false],
  [
    "a true claim that a nearby path is empty",
    { closestValueHash: none, nonMembershipLeafData: ownLeaf, closestPath: changed(proof.closestPath, 31) },
    true,
  ],
])("judges a proof with %s as Go does", (_, change, accepted) => {
  expect(verifyClosestProof({ ...proof, ...change }, root)).toBe(accepted);
});

it("refuses another root", () => {
  expect(verifyClosestProof(proof, changed(root, -9))).toBe(false);
});

it("refuses to give the value of a leaf that is cut short", () => {
  expect(closestValue({ ...proof, closestValueHash: none })).toEqual(none);
  expect(() => closestValue({ ...proof, closestValueHash: new Uint8Array(15) })).toThrow("too short");
});
