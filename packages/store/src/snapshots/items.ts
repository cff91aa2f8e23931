// The Cosmos SDK's snapshot is one zlib stream of SnapshotItem messages, each after its length.
// A store's name comes first, and then its tree, children first.
import { Buffer } from "node:buffer";
import { fromBinary } from "@bufbuild/protobuf";
import { bytesToBinary } from "@satchel-chain/crypto";
import { Reader, type Writer } from "../encoding.js";
import { type SnapshotItem, SnapshotItemSchema } from "../gen/cosmos.store.snapshots.v1.js";
import type { TreeBuilder } from "../tree/builder.js";
import type { Node } from "../tree/node.js";
import type { ChunkReader } from "./format.js";
import { Inflater } from "./inflater.js";

/** The Cosmos SDK's limit. */
const MAX_ITEM_BYTES = 64_000_000;
/** Enough for a varint of that size. */
const MAX_LENGTH_BYTES = 4;

// A snapshot has millions of items, so their tags are written and read by hand.
const numberTag = (field: number): number => field << 3;
const bytesTag = (field: number): number => (field << 3) | 2;

const sizeOfUint = (value: number): number => (value < 0x80 ? 1 : 1 + sizeOfUint(Math.floor(value / 0x80)));
/** With its tag and its length. */
const sizeOfField = (length: number): number => 1 + sizeOfUint(length) + length;

const writeItemHead = (writer: Writer, field: number, length: number): Writer =>
  writer.uint(sizeOfField(length)).uint(bytesTag(field)).uint(length);

export function writeStoreItem(writer: Writer, name: string): void {
  writeItemHead(writer, 1, sizeOfField(name.length)).uint(bytesTag(1)).binary(name);
}

export function writeNodeItem(writer: Writer, { key, value, version, height }: Node): void {
  const optional = (value.length > 0 ? sizeOfField(value.length) : 0) + (height > 0 ? 1 + sizeOfUint(height) : 0);
  writeItemHead(writer, 2, sizeOfField(key.length) + 1 + sizeOfUint(version) + optional);
  writer.uint(bytesTag(1)).binary(key);
  if (value.length > 0) writer.uint(bytesTag(2)).bytes(value);
  writer.uint(numberTag(3)).uint(version);
  if (height > 0) writer.uint(numberTag(4)).uint(height);
}

interface NodeItem {
  readonly key: string;
  readonly value: Uint8Array;
  readonly version: number;
  readonly height: number;
}

const NO_VALUE = new Uint8Array(0);
/** A tree is never so high. Past it, protobuf's rules for a 32-bit field would matter. */
const MAX_HEIGHT = 127;

/**
 * Reads the node from `reader`'s place up to `end`, as `writeNodeItem` and the Cosmos SDK spell it. Anything else is
 * left to the general decoder. Its value shares the memory of `bytes`, and an inner node's key is not needed.
 */
function readNodeItem(bytes: Buffer, reader: Reader, end: number): NodeItem | undefined {
  try {
    if (reader.uint() !== bytesTag(2) || reader.uint() !== end - reader.skip(0)) return undefined;
    if (reader.uint() !== bytesTag(1)) return undefined;
    const [keyStart, keyEnd] = [reader.skip(reader.uint()), reader.skip(0)];
    let value: Uint8Array = NO_VALUE;
    if (bytes[keyEnd] === bytesTag(2)) {
      reader.skip(1);
      const length = reader.uint();
      value = new Uint8Array(bytes.buffer, bytes.byteOffset + reader.skip(length), length);
    }
    if (reader.uint() !== numberTag(3)) return undefined;
    const version = reader.uint();
    if (reader.skip(0) === end) return { key: bytes.toString("latin1", keyStart, keyEnd), value, version, height: 0 };
    if (reader.uint() !== numberTag(4)) return undefined;
    const height = reader.uint();
    return reader.skip(0) === end && height > 0 && height <= MAX_HEIGHT
      ? { key: "", value, version, height }
      : undefined;
  } catch {
    return undefined; // The general decoder will name the fault.
  }
}

/** Where the first item in `bytes` from `at` on starts and ends. Nothing while its length is incomplete. */
function frameAt(bytes: Uint8Array, at: number): [start: number, end: number] | undefined {
  let length = 0;
  for (let i = 0, scale = 1; at + i < bytes.length; i++, scale *= 0x80) {
    const byte = bytes[at + i] as number;
    length += (byte & 0x7f) * scale;
    if (length > MAX_ITEM_BYTES || i === MAX_LENGTH_BYTES) throw new Error(`an item is over ${MAX_ITEM_BYTES} bytes`);
    if (byte < 0x80) return [at + i + 1, at + i + 1 + length];
  }
  return undefined;
}

/** Reads the items of a snapshot, wherever its chunks cut them. */
export class ItemReader implements ChunkReader {
  private readonly builder: TreeBuilder;
  private readonly inflater = new Inflater();
  private store: string | undefined;
  /** The beginning of an item, and how many bytes it lacks at least. */
  private partial: Uint8Array[] = [];
  private lacking = 0;

  constructor(builder: TreeBuilder) {
    this.builder = builder;
  }

  async read(chunk: Uint8Array, isLast: boolean, afterPiece: () => Promise<void>): Promise<void> {
    for await (const piece of this.inflater.inflate(chunk, isLast)) {
      this.partial.push(piece);
      this.lacking -= piece.length;
      if (this.lacking <= 0) this.addWholeItems(Buffer.concat(this.partial));
      await afterPiece();
    }
    if (!isLast) return;
    if (this.partial.length > 0) throw new Error("it ends in the middle of an item");
    if (this.store !== undefined) this.builder.endStore(this.store);
  }

  close(): void {
    this.inflater.close();
  }

  private addWholeItems(bytes: Buffer): void {
    const reader = new Reader(bytes);
    let at = 0;
    let frame = frameAt(bytes, at);
    for (; frame && frame[1] <= bytes.length; frame = frameAt(bytes, at)) {
      reader.rewind().skip(frame[0]);
      const node = readNodeItem(bytes, reader, frame[1]);
      if (node) this.addNode(node);
      else this.add(fromBinary(SnapshotItemSchema, bytes.subarray(...frame), { readUnknownFields: false }));
      at = frame[1];
    }
    this.partial = at < bytes.length ? [bytes.subarray(at)] : [];
    this.lacking = frame ? frame[1] - bytes.length : 0;
  }

  private addNode({ key, value, version, height }: NodeItem): void {
    if (this.store === undefined) throw new Error("a tree comes before its store's name");
    if (height === 0) this.builder.addLeaf(key, value, version);
    else if (this.builder.addParent(version) !== height) throw new Error("a node has the wrong height");
  }

  private add({ item }: SnapshotItem): void {
    if (item.case === "store") {
      if (this.store !== undefined) this.builder.endStore(this.store);
      this.store = item.value.name;
    } else if (item.case === "iavl") {
      const { key, value, version, height } = item.value;
      this.addNode({ key: bytesToBinary(key), value, version: Number(version), height });
    } else if (item.case === "extension") {
      // pocketd registers none, and a node that skipped one would lack part of its state.
      throw new Error(`it has the extension ${JSON.stringify(item.value.name.slice(0, 64))}, which this node lacks`);
    } else {
      throw new Error("it has an item of an unknown kind");
    }
  }
}
