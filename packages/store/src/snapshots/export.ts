import { setImmediate } from "node:timers/promises";
import { sha256 } from "@satchel-chain/crypto";
import type { CommitView } from "../commit-view.js";
import { Writer } from "../encoding.js";
import { idOf, type Node } from "../tree/node.js";
import type { NodeCache } from "../tree/node-cache.js";
import { describeSnapshot, INNER, LEAF, type Snapshot, STORE } from "./format.js";

/** Takes a chunk, and may keep it. The export waits for a returned promise. */
export type ChunkSink = (chunk: Uint8Array, index: number) => unknown;

const DEFAULT_CHUNK_SIZE = 4 << 20;
const NODES_PER_TURN = 1000;

/** A tree's nodes, children first. They are read past the cache, which blocks are using. */
function* childrenFirst(nodes: NodeCache, rootId: number): Generator<Node> {
  const stack: (Node | number)[] = [rootId];
  for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
    const node = typeof top === "number" ? nodes.read(top) : top;
    if (node === top || node.height === 0) yield node;
    else stack.push(node, idOf(node.right), idOf(node.left));
  }
}

export async function exportSnapshot(
  view: CommitView,
  sink: ChunkSink,
  chunkSize: number = DEFAULT_CHUNK_SIZE,
): Promise<Snapshot> {
  const { history, commit } = view;
  const writer = new Writer();
  const hashes: Uint8Array[] = [];
  const endChunk = async (): Promise<void> => {
    const chunk = writer.copy();
    writer.reset();
    await sink(chunk, hashes.push(sha256(chunk)) - 1);
  };
  let count = 0;
  for (const [name, rootId] of commit.roots) {
    for (const node of childrenFirst(history.nodes, rootId)) {
      if (writer.length >= chunkSize) await endChunk();
      if (count++ % NODES_PER_TURN === 0) await setImmediate();
      history.requireSurviving(view);
      if (node.height === 0) writer.uint(LEAF).uint(node.version).binary(node.key).bytes(node.value);
      else writer.uint(INNER).uint(node.version);
    }
    writer.uint(STORE).binary(name);
  }
  // CometBFT takes an empty chunk for a missing one, so a state without stores is one store without a name.
  if (commit.roots.size === 0) writer.uint(STORE).binary("");
  await endChunk();
  return describeSnapshot(BigInt(commit.version), hashes);
}
