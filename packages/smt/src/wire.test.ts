import { concatBytes, fromHex } from "@satchel-chain/crypto";
import fc from "fast-check";
import { expect, it } from "vitest";
import { proof, root } from "../test/sample.js";
import * as gob from "./gob/encode.js";
import { TypeId } from "./gob/types.js";
import {
  type CompactClosestProof,
  type CompactMerkleProof,
  compactClosestProof,
  decodeClosestProof,
  decodeCompactProof,
  encodeClosestProof,
  encodeCompactProof,
  MalformedProofError,
  verifyClosestProof,
} from "./index.js";

const valid = encodeClosestProof(proof);
const compact = compactClosestProof(proof);
const merkle = (change: Partial<CompactMerkleProof>) => ({ closestProof: { ...compact.closestProof!, ...change } });
const stream = (fields: Record<string, number>, value: Uint8Array, ...types: Uint8Array[]) =>
  concatBytes(...types, gob.defineStruct(900, "Proof", fields), gob.message(900, value));
const byteList = gob.defineSlice(70, "List", TypeId.bytes);

it("reads a sender with other ids, another order and more fields", () => {
  const bytes = stream(
    { Note: 71, FlippedBits: 70, Score: TypeId.float, Path: TypeId.bytes },
    gob.struct(gob.struct(gob.struct()), gob.list([gob.bytes(Uint8Array.of(7))]), gob.uint(300), gob.bytes(proof.path)),
    byteList,
    gob.defineStruct(71, "Note", { Next: 71 }),
  );
  expect(decodeCompactProof(bytes)).toMatchObject({ path: proof.path, flippedBits: [Uint8Array.of(7)] });
});

it("reads a proof whose outermost type also claims an encoding of its own, as Go does", () => {
  const definitionEnd = 2 + valid[1]!;
  expect(decodeClosestProof(valid.with(definitionEnd - 1, 3))).toEqual(proof);
});

it("reads a Buffer, and ignores what follows the proof", () => {
  expect(decodeClosestProof(Buffer.concat([root, valid, root]).subarray(root.length))).toEqual(proof);
});

it.each([
  ["ends early", new Uint8Array(0)],
  ["bytes left", valid.subarray(0, -1)],
  ["bytes left", fromHex("f8ffffffffffffffff")],
  ["longer than 8 bytes", fromHex("80")],
  ["defined already", concatBytes(byteList, byteList)],
  ["defined already", gob.defineSlice(63, "List", TypeId.bytes)],
  ["more than 256 types", concatBytes(...Array.from({ length: 257 }, (_, i) => gob.defineSlice(64 + i, "L", 5)))],
  ["in place of bytes", stream({ Path: TypeId.string }, gob.struct())],
  ["not a list", stream({ FlippedBits: 900 }, gob.struct())],
  ["not defined", stream({ Other: 99 }, gob.struct())],
  ["past the end of its struct", stream({ Path: TypeId.bytes }, Uint8Array.of(2, 0))],
  ["list elements", stream({ FlippedBits: 70 }, gob.struct(gob.uint(2 ** 40)), byteList)],
  ["longer than its message", stream({ Other: 70 }, gob.struct(gob.uint(2 ** 40)), byteList)],
  ["nested more than", stream({ Other: 900 }, new Uint8Array(100_000).fill(1))],
])("refuses a stream: %s", (fault, bytes) => {
  expect(() => decodeCompactProof(bytes)).toThrow(fault);
});

it.each<[string, Partial<CompactClosestProof>, boolean]>([
  ["a path of 3 bytes", { path: new Uint8Array(3) }, false],
  ["the depth takes 3", { depth: new Uint8Array(3) }, false],
  ["a flipped bit takes 8", { flippedBits: [new Uint8Array(8)] }, false],
  ["a flipped bit takes 9", { flippedBits: [new Uint8Array(9)] }, true],
  ["no Merkle proof", { closestProof: undefined }, true],
  ["-1 side nodes", merkle({ numSideNodes: -1 }), false],
  ["257 side nodes", merkle({ numSideNodes: 257 }), false],
  ["a mask of 9 bytes", merkle({ bitMask: new Uint8Array(9) }), false],
  ["the mask calls for", merkle({ sideNodes: [] }), false],
  ["past the last side node", merkle({ numSideNodes: 1, sideNodes: [], bitMask: Uint8Array.of(1) }), true],
])("refuses a compact proof: %s", (fault, change, goPanics) => {
  expect(() => decodeClosestProof(encodeCompactProof({ ...compact, ...change }))).toThrow(
    expect.objectContaining({ message: expect.stringContaining(fault), goPanics }),
  );
});

it("gives a clean error for any bytes, or a proof that verifies only for the true leaf", () => {
  const edit = fc.tuple(fc.nat(valid.length), fc.nat(2), fc.uint8Array({ maxLength: 2 }));
  const damaged = fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce((bytes, [at, cut, put]) => concatBytes(bytes.subarray(0, at), put, bytes.subarray(at + cut)), valid),
    );
  const property = fc.property(fc.oneof(fc.uint8Array(), { arbitrary: damaged, weight: 9 }), (bytes) => {
    try {
      const decoded = decodeClosestProof(bytes);
      if (verifyClosestProof(decoded, root)) expect(decoded.closestValueHash).toEqual(proof.closestValueHash);
    } catch (error) {
      if (!(error instanceof MalformedProofError)) throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});
