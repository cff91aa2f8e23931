import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { pipeline } from "node:stream/promises";
import { setImmediate } from "node:timers/promises";
import { createDeflate } from "node:zlib";
import { isLocalStore } from "@satchel-chain/branch";
import { sha256 } from "@satchel-chain/crypto";
import type { CommitView } from "../commit-view.js";
import { Writer } from "../encoding.js";
import { childrenFirstCached } from "../tree/walk.js";
import { describeSnapshot, type Snapshot } from "./format.js";
import { writeNodeItem, writeStoreItem } from "./items.js";

/** Takes a chunk, and may keep it. The export waits for a returned promise. */
export type ChunkSink = (chunk: Uint8Array, index: number) => unknown;

/** The Cosmos SDK's. */
const DEFAULT_CHUNK_SIZE = 10_000_000;

/** The SDK's level, 7, takes three times as long to save 6%. The buffers let zlib's thread work while the trees are read. */
const DEFLATE = { level: 2, chunkSize: 256 << 10, highWaterMark: 1 << 20 };

/** So much is read between two turns of the event loop. */
const BYTES_PER_TURN = 256 << 10;

async function* itemsOf(view: CommitView): AsyncGenerator<Uint8Array> {
  const { history, commit } = view;
  const writer = new Writer();
  for (const [name, rootId] of commit.roots) {
    if (isLocalStore(name)) continue;
    writeStoreItem(writer, name);
    for (const node of childrenFirstCached(history.nodes, rootId)) {
      writeNodeItem(writer, node);
      if (writer.length < BYTES_PER_TURN) continue;
      yield writer.copy();
      writer.reset();
      await setImmediate();
      history.requireSurviving(view);
    }
  }
  yield writer.copy();
}

async function* cutInto(size: number, pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let waiting: Uint8Array[] = [];
  let length = 0;
  for await (const piece of pieces) {
    waiting.push(piece);
    for (length += piece.length; length >= size; length -= size) {
      const all = Buffer.concat(waiting);
      waiting = [all.subarray(size)];
      yield new Uint8Array(all.subarray(0, size));
    }
  }
  if (length > 0) yield new Uint8Array(Buffer.concat(waiting));
}

export async function exportSnapshot(
  view: CommitView,
  sink: ChunkSink,
  chunkSize: number = DEFAULT_CHUNK_SIZE,
): Promise<Snapshot> {
  const whole = createHash("sha256");
  const hashes: Uint8Array[] = [];
  await pipeline(itemsOf(view), createDeflate(DEFLATE), async (compressed) => {
    for await (const chunk of cutInto(chunkSize, compressed)) {
      view.history.requireSurviving(view);
      whole.update(chunk);
      await sink(chunk, hashes.push(sha256(chunk)) - 1);
    }
  });
  return describeSnapshot(BigInt(view.commit.version), new Uint8Array(whole.digest()), hashes);
}
