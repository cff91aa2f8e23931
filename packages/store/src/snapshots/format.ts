import { Buffer } from "node:buffer";
import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import { equalBytes, sha256 } from "@satchel-chain/crypto";
import { StoreError } from "../errors.js";
import { MetadataSchema } from "../gen/cosmos.store.snapshots.v1.js";

/** The number of the chunk format, as state sync announces it. */
export const SNAPSHOT_FORMAT = 1;

// A chunk is a row of whole items, each opened by one of these tags. A tree comes children first,
// and holds only what its hashes cover: heights, sizes and inner keys are worked out again.
/** Then the version, the key and the value. */
export const LEAF = 0;
/** Then the version. It joins the last two subtrees. */
export const INNER = 1;
/** Then the name of the store whose tree has just ended. */
export const STORE = 2;

/** A snapshot's description, with the fields of ABCI's message of that name. */
export interface Snapshot {
  readonly height: bigint;
  readonly format: number;
  readonly chunks: number;
  /** SHA-256 of the chunks' hashes. */
  readonly hash: Uint8Array;
  /** A `cosmos.store.snapshots.v1.Metadata`, which lists the SHA-256 of each chunk. */
  readonly metadata: Uint8Array;
}

const hashOfAll = (chunkHashes: readonly Uint8Array[]): Uint8Array => sha256(Buffer.concat(chunkHashes));

export function describeSnapshot(height: bigint, chunkHashes: Uint8Array[]): Snapshot {
  const metadata = toBinary(MetadataSchema, create(MetadataSchema, { chunkHashes }));
  return { height, format: SNAPSHOT_FORMAT, chunks: chunkHashes.length, hash: hashOfAll(chunkHashes), metadata };
}

/** The hash of each chunk. Throws unless the description is of our format and agrees with itself. */
export function chunkHashesOf(snapshot: Snapshot): Uint8Array[] {
  const { height, format, chunks } = snapshot;
  if (format !== SNAPSHOT_FORMAT) {
    throw new StoreError("unknown-format", `the snapshot has format ${format}; this release reads ${SNAPSHOT_FORMAT}`);
  }
  const refusal = (reason: string, cause?: unknown): StoreError =>
    new StoreError("bad-snapshot", `the snapshot at height ${height} is refused: ${reason}`, { cause });
  if (height < 1 || height > Number.MAX_SAFE_INTEGER) throw refusal("its height is out of range");
  let hashes: Uint8Array[];
  try {
    hashes = fromBinary(MetadataSchema, snapshot.metadata).chunkHashes;
  } catch (cause) {
    throw refusal("its metadata cannot be read", cause);
  }
  if (chunks < 1 || hashes.length !== chunks)
    throw refusal(`it has ${chunks} chunks and lists ${hashes.length} hashes`);
  if (!equalBytes(hashOfAll(hashes), snapshot.hash)) throw refusal("its hash is not that of its chunks' hashes");
  return hashes;
}
