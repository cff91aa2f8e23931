// The compact proof as it travels in MsgSubmitProof.
import { concatBytes } from "@satchel-chain/crypto";
import { type CompactClosestProof, compactClosestProof, decompactClosestProof } from "./compact.js";
import { decodeGob } from "./gob/decode.js";
import * as gob from "./gob/encode.js";
import { type Shape, type StructShape, TypeId } from "./gob/types.js";
import type { ClosestProof } from "./proof.js";

const BYTE_LIST: Shape = { list: "bytes" };

const MERKLE_PROOF: StructShape = {
  fields: {
    SideNodes: BYTE_LIST,
    NonMembershipLeafData: "bytes",
    BitMask: "bytes",
    NumSideNodes: "int",
    SiblingData: "bytes",
  },
};

const CLOSEST_PROOF: StructShape = {
  fields: {
    Path: "bytes",
    FlippedBits: BYTE_LIST,
    Depth: "bytes",
    ClosestPath: "bytes",
    ClosestValueHash: "bytes",
    ClosestProof: MERKLE_PROOF,
  },
};

/** The ids that a Go process gives when a proof is the first thing it encodes. */
const IDS = new Map<Shape, number>([
  ["int", TypeId.int],
  ["bytes", TypeId.bytes],
  [CLOSEST_PROOF, TypeId.firstUser],
  [BYTE_LIST, TypeId.firstUser + 1],
  [MERKLE_PROOF, TypeId.firstUser + 2],
]);

const idOf = (shape: Shape): number => IDS.get(shape) as number;

function define(name: string, shape: StructShape): Uint8Array {
  const fieldIds = Object.entries(shape.fields).map(([field, type]) => [field, idOf(type)]);
  return gob.defineStruct(idOf(shape), name, Object.fromEntries(fieldIds));
}

let definitions: Uint8Array | undefined;

const bytesField = (value: Uint8Array): Uint8Array | undefined => gob.unlessZero(gob.bytes(value));
const listField = (values: readonly Uint8Array[]): Uint8Array | undefined =>
  gob.unlessZero(gob.list(values.map(gob.bytes)));

export function encodeCompactProof(proof: CompactClosestProof): Uint8Array {
  definitions ??= concatBytes(
    define("SparseCompactMerkleClosestProof", CLOSEST_PROOF),
    gob.defineSlice(idOf(BYTE_LIST), "[][]uint8", TypeId.bytes),
    define("SparseCompactMerkleProof", MERKLE_PROOF),
  );
  const merkle = proof.closestProof;
  const value = gob.struct(
    bytesField(proof.path),
    listField(proof.flippedBits),
    bytesField(proof.depth),
    bytesField(proof.closestPath),
    bytesField(proof.closestValueHash),
    merkle &&
      gob.struct(
        listField(merkle.sideNodes),
        bytesField(merkle.nonMembershipLeafData),
        bytesField(merkle.bitMask),
        gob.unlessZero(gob.int(merkle.numSideNodes)),
        bytesField(merkle.siblingData),
      ),
  );
  return concatBytes(definitions, gob.message(idOf(CLOSEST_PROOF), value));
}

/** Throws `MalformedProofError`. The result holds views of `bytes`. */
export function decodeCompactProof(bytes: Uint8Array): CompactClosestProof {
  return decodeGob(bytes, CLOSEST_PROOF) as CompactClosestProof;
}

/** Compacts a proof and encodes it, for `MsgSubmitProof`. */
export function encodeClosestProof(proof: ClosestProof): Uint8Array {
  return encodeCompactProof(compactClosestProof(proof));
}

/** Decodes a proof and decompacts it. Throws `MalformedProofError`. The result holds views of `bytes`. */
export function decodeClosestProof(bytes: Uint8Array): ClosestProof {
  return decompactClosestProof(decodeCompactProof(bytes));
}
