import { Buffer } from "node:buffer";

/** Enough for any length below 2^35. */
const MAX_PREFIX_BYTES = 5;

/** Splits a stream into messages, each of which follows its length as an unsigned varint. */
export class FrameReader {
  readonly #maxBytes: number;
  #chunks: Uint8Array[] = [];
  #buffered = 0;
  /** How many bytes must be there before another look is worth a copy. */
  #needed = 1;

  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes;
  }

  /** The frames that this chunk completes: views of it where possible. Throws as soon as a length is too great. */
  read(chunk: Uint8Array): Uint8Array[] {
    this.#chunks.push(chunk);
    this.#buffered += chunk.length;
    if (this.#buffered < this.#needed) return [];

    const bytes = this.#chunks.length === 1 ? chunk : Buffer.concat(this.#chunks, this.#buffered);
    const frames: Uint8Array[] = [];
    let at = 0;
    for (;;) {
      const { start, length } = this.#prefix(bytes, at);
      if (start + length > bytes.length) {
        this.#needed = start + length - at;
        break;
      }
      frames.push(new Uint8Array(bytes.buffer, bytes.byteOffset + start, length));
      at = start + length;
    }
    this.#buffered = bytes.length - at;
    this.#chunks = this.#buffered > 0 ? [bytes.subarray(at)] : [];
    return frames;
  }

  /** An unfinished prefix reads as a frame that lacks one byte. */
  #prefix(bytes: Uint8Array, at: number): { start: number; length: number } {
    let length = 0;
    for (let i = 0; i < MAX_PREFIX_BYTES; i++) {
      const byte = bytes[at + i];
      if (byte === undefined) return { start: at + i, length: 1 };
      length += (byte & 0x7f) * 128 ** i;
      if (length > this.#maxBytes) break;
      if (byte < 0x80) return { start: at + i + 1, length };
    }
    throw new Error(`an ABCI message is longer than the limit of ${this.#maxBytes} bytes`);
  }
}

/** A block's results can have many megabytes, and are sent from where they are. */
const MAX_COPIED_BYTES = 64 << 10;

/** The messages, each after its length, in as few pieces as will spare a large copy. */
export function toFrames(messages: readonly Uint8Array[]): Uint8Array[] {
  const copied = ({ length }: Uint8Array): number => (length > MAX_COPIED_BYTES ? 0 : length);
  const joined = Buffer.allocUnsafe(messages.reduce((sum, message) => sum + copied(message) + MAX_PREFIX_BYTES, 0));
  const pieces: Uint8Array[] = [];
  let start = 0;
  let at = 0;
  for (const message of messages) {
    let length = message.length;
    for (; length >= 0x80; length >>>= 7) joined[at++] = (length & 0x7f) | 0x80;
    joined[at++] = length;
    if (message.length > MAX_COPIED_BYTES) {
      pieces.push(joined.subarray(start, at), message);
      start = at;
    } else {
      joined.set(message, at);
      at += message.length;
    }
  }
  pieces.push(joined.subarray(start, at));
  return pieces;
}
