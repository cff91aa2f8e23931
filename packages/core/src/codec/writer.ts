import { utf8ToBytes } from "@satchel-chain/crypto";

const INITIAL_SIZE = 1 << 16;
/** A buffer that one message made larger than this is let go afterwards. */
const KEPT_SIZE = 1 << 22;
/** Above this length the platform's encoder beats a loop. */
const SHORT_TEXT = 64;

const utf8 = new TextEncoder();

function varintSize(value: number): number {
  if (value < 0x80) return 1;
  let size = 1;
  for (let limit = 0x80; value >= limit; limit *= 0x80) size++;
  return size;
}

/** Any whole number from 0 to 2^53. */
function putVarint(buffer: Uint8Array, start: number, value: number): void {
  let at = start;
  let rest = value;
  for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) buffer[at++] = (rest & 0x7f) | 0x80;
  buffer[at] = rest;
}

/** Fills one byte for each character, and says whether those bytes are the text's UTF-8. */
function putAscii(buffer: Uint8Array, at: number, text: string): boolean {
  const { length } = text;
  if (length > SHORT_TEXT) return utf8.encodeInto(text, buffer.subarray(at, at + length)).read === length;
  let seen = 0;
  for (let i = 0; i < length; i++) {
    const code = text.charCodeAt(i);
    seen |= code;
    buffer[at + i] = code;
  }
  return seen < 0x80;
}

/** Writes from back to front, so that a length is known by the time that its prefix is due. */
export class Writer {
  private buffer = new Uint8Array(INITIAL_SIZE);
  private view = new DataView(this.buffer.buffer);
  private at = INITIAL_SIZE;

  get length(): number {
    return this.buffer.length - this.at;
  }

  /** A copy that owns its memory. */
  result(): Uint8Array {
    return this.buffer.slice(this.at);
  }

  reset(): void {
    if (this.buffer.length > KEPT_SIZE) this.use(new Uint8Array(INITIAL_SIZE));
    this.at = this.buffer.length;
  }

  /** Any whole number from 0 to 2^53. */
  varint(value: number): void {
    if (value < 0x80 && this.at > 0) {
      this.buffer[--this.at] = value;
      return;
    }
    const at = this.claim(varintSize(value));
    putVarint(this.buffer, at, value);
  }

  /** A negative value takes ten bytes. */
  bigVarint(value: bigint): void {
    const bits = BigInt.asUintN(64, value);
    if (bits < 0x1000_0000n) {
      this.varint(Number(bits));
      return;
    }
    this.varint(Number(bits >> 28n));
    const low = Number(bits & 0xfff_ffffn);
    const at = this.claim(4);
    for (let i = 0; i < 4; i++) this.buffer[at + i] = (low >>> (7 * i)) | 0x80;
  }

  fixed32(value: number): void {
    const at = this.claim(4);
    this.view.setUint32(at, value, true);
  }

  fixed64(value: bigint): void {
    const at = this.claim(8);
    this.view.setBigUint64(at, value, true);
  }

  float(value: number): void {
    const at = this.claim(4);
    this.view.setFloat32(at, value, true);
  }

  double(value: number): void {
    const at = this.claim(8);
    this.view.setFloat64(at, value, true);
  }

  raw(bytes: Uint8Array): void {
    const at = this.claim(bytes.length);
    this.buffer.set(bytes, at);
  }

  bytes(bytes: Uint8Array): void {
    this.raw(bytes);
    this.varint(bytes.length);
  }

  string(text: string): void {
    const { length } = text;
    const at = this.claim(length);
    if (putAscii(this.buffer, at, text)) {
      this.varint(length);
      return;
    }
    this.at += length;
    this.bytes(utf8ToBytes(text));
  }

  /** Makes room in front and returns where it starts. May replace `buffer` and `view`. */
  private claim(size: number): number {
    if (size > this.at) {
      const written = this.buffer.subarray(this.at);
      // Memory that is never written costs nothing, and each step is a copy.
      this.use(new Uint8Array(3 * this.buffer.length + size));
      this.at = this.buffer.length - written.length;
      this.buffer.set(written, this.at);
    }
    this.at -= size;
    return this.at;
  }

  private use(buffer: Uint8Array<ArrayBuffer>): void {
    this.buffer = buffer;
    this.view = new DataView(buffer.buffer);
  }
}

let idle: Writer | undefined;

/** The bytes that `write` writes. */
export function withWriter(write: (writer: Writer) => void): Uint8Array {
  // A getter in a message may itself encode, and must not find this writer.
  const writer = idle ?? new Writer();
  idle = undefined;
  try {
    write(writer);
    return writer.result();
  } finally {
    writer.reset();
    idle = writer;
  }
}
