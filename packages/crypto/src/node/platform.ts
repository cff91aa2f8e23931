import { Buffer } from "node:buffer";
import { hash, randomFillSync } from "node:crypto";
import type { Hash, Platform } from "../backend.js";
import { binaryToBytes } from "../binary.js";

// V8 keeps short arrays on its heap, and giving one an ArrayBuffer costs more than hashing it.
// So digests come back as strings, and short conversions pass through this one buffer.
const scratch = Buffer.alloc(1024);

const ON_HEAP_BYTES = 64;
const prefixes = Array.from({ length: ON_HEAP_BYTES + 1 }, (_, length) => scratch.subarray(0, length));

function offHeap(bytes: Uint8Array): Uint8Array {
  const copy = prefixes[bytes.length];
  copy?.set(bytes);
  return copy ?? bytes;
}

const hasher =
  (algorithm: string): Hash =>
  (data) =>
    binaryToBytes(hash(algorithm, offHeap(data), "binary"));

const encoder =
  (encoding: BufferEncoding) =>
  (bytes: Uint8Array): string => {
    if (bytes.length > scratch.length) {
      return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(encoding);
    }
    scratch.set(bytes);
    return scratch.toString(encoding, 0, bytes.length);
  };

const decoder =
  (encoding: BufferEncoding) =>
  (text: string): Uint8Array => {
    // A character takes at most three bytes. The copy keeps Buffer's shared pool out of the result.
    if (text.length * 3 > scratch.length) return new Uint8Array(Buffer.from(text, encoding));
    const bytes = new Uint8Array(scratch.write(text, encoding));
    for (let i = 0; i < bytes.length; i++) bytes[i] = scratch[i] as number;
    return bytes;
  };

export const platform: Platform = {
  sha256: hasher("sha256"),
  sha3_256: hasher("sha3-256"),
  sha3_512: hasher("sha3-512"),
  ripemd160: hasher("ripemd160"),
  fillRandom: randomFillSync,
  toHex: encoder("hex"),
  fromHex: decoder("hex"),
  toBase64: encoder("base64"),
  fromBase64: decoder("base64"),
  toUtf8: encoder("utf8"),
  fromUtf8: decoder("utf8"),
  toBinary: encoder("latin1"),
};
