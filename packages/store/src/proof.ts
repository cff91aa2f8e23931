import { create, type MessageInitShape, toBinary } from "@bufbuild/protobuf";
import type { Key, Range } from "@satchel-chain/branch";
import { binaryToBytes, concatBytes } from "@satchel-chain/crypto";
import { CommitmentProofSchema, type ExistenceProofSchema, HashOp, LengthOp } from "@satchel-chain/ics23/types";
import { appHashOf, INNER_PREFIX, LEAF_PREFIX, type StoreHashes, splitPoint } from "./app-hash.js";
import { Writer } from "./encoding.js";
import { writeHeader } from "./tree/node.js";
import type { NodeCache } from "./tree/node-cache.js";
import { entriesOf } from "./tree/read.js";

/** One link of a proof, as ABCI's query response carries it. `data` is an ICS-23 CommitmentProof. */
export interface ProofOp {
  readonly type: "ics23:iavl" | "ics23:simple";
  readonly key: Uint8Array;
  readonly data: Uint8Array;
}

type Existence = MessageInitShape<typeof ExistenceProofSchema>;

interface Step {
  readonly prefix: Uint8Array;
  readonly suffix?: Uint8Array;
}

const DIGEST_LENGTH = 32;

function existence(key: string, value: Uint8Array, leafPrefix: Uint8Array, stepsDown: readonly Step[]): Existence {
  const hash = HashOp.SHA256;
  return {
    key: binaryToBytes(key),
    value,
    leaf: { hash, prehashValue: hash, length: LengthOp.VAR_PROTO, prefix: leafPrefix },
    path: stepsDown.map((step) => ({ hash, ...step })).reverse(),
  };
}

function proofOp(type: ProofOp["type"], key: string, proof: MessageInitShape<typeof CommitmentProofSchema>): ProofOp {
  return { type, key: binaryToBytes(key), data: toBinary(CommitmentProofSchema, create(CommitmentProofSchema, proof)) };
}

function proveLeaf(cache: NodeCache, rootId: number, key: Key): Existence {
  const steps: Step[] = [];
  const writer = new Writer();
  let node = cache.root(rootId);
  while (node.height > 0) {
    const [left, right] = [cache.left(node), cache.right(node)];
    writeHeader(writer.reset(), node);
    if (key < node.key) {
      steps.push({ prefix: writer.uint(DIGEST_LENGTH).copy(), suffix: writer.reset().binary(right.hash).copy() });
      node = left;
    } else {
      steps.push({ prefix: writer.binary(left.hash).uint(DIGEST_LENGTH).copy() });
      node = right;
    }
  }
  return existence(node.key, node.value, writeHeader(writer.reset(), node).copy(), steps);
}

/** Proves a key's value under a tree's root, or its absence by its two neighbours. An empty tree has none, as in IAVL. */
export function proveKey(cache: NodeCache, rootId: number, key: Key): ProofOp {
  const firstKeyIn = (range: Range): Key | undefined => entriesOf(cache, rootId, range, () => {}).next().value?.[0];
  const prove = (found: Key | undefined) => (found === undefined ? undefined : proveLeaf(cache, rootId, found));
  const next = firstKeyIn({ start: key });
  if (next === key)
    return proofOp("ics23:iavl", key, { proof: { case: "exist", value: proveLeaf(cache, rootId, key) } });
  const value = { key: binaryToBytes(key), left: prove(firstKeyIn({ end: key, reverse: true })), right: prove(next) };
  return proofOp("ics23:iavl", key, { proof: { case: "nonexist", value } });
}

/** Proves a store's root under the app hash. The store has to be one of `stores`. */
export function proveStore(stores: StoreHashes, name: string): ProofOp {
  const steps: Step[] = [];
  const inner = binaryToBytes(INNER_PREFIX);
  let rest = stores;
  while (rest.length > 1) {
    const split = splitPoint(rest.length);
    const [left, right] = [rest.slice(0, split), rest.slice(split)];
    const onLeft = left.some(([candidate]) => candidate === name);
    const sibling = binaryToBytes(appHashOf(onLeft ? right : left));
    steps.push(onLeft ? { prefix: inner, suffix: sibling } : { prefix: concatBytes(inner, sibling) });
    rest = onLeft ? left : right;
  }
  const [, root] = rest[0] as StoreHashes[number];
  const value = existence(name, binaryToBytes(root), binaryToBytes(LEAF_PREFIX), steps);
  return proofOp("ics23:simple", name, { proof: { case: "exist", value } });
}
