import { bytesToText } from "@satchel-chain/crypto";
import { DELIMITED, FIXED32, FIXED64, NO_BYTES, VARINT } from "./plan.js";

const GROUP_START = 3;
const GROUP_END = 4;

/** Up to this length a loop beats the call into the platform's decoder. */
const SHORT_TEXT = 64;
/** One array for each length, so that a short string is made flat, in one call. */
const charCodes = Array.from({ length: SHORT_TEXT + 1 }, (_, length) => new Array<number>(length).fill(0));

const scratch = new Uint8Array(8);
const scratchView = new DataView(scratch.buffer);

/** Reads the wire format, never past `end`. */
export class Reader {
  at = 0;
  /** The end of the message being read. */
  end: number;
  /** The upper 32 bits of the last varint. */
  high = 0;
  /** Go's search for unknown fields refuses bits past the 64th, where its decoder drops them. */
  refusesOverflow: boolean;
  private readonly source: Uint8Array;

  constructor(source: Uint8Array, refusesOverflow = false) {
    this.refusesOverflow = refusesOverflow;
    this.source = source;
    this.end = source.length;
  }

  /** The lower 32 bits, signed. */
  varint(): number {
    const { source, end } = this;
    const first = source[this.at] as number;
    if (first < 0x80 && this.at < end) {
      this.at++;
      this.high = 0;
      return first;
    }
    let low = 0;
    let high = 0;
    for (let shift = 0; shift < 70; shift += 7) {
      if (this.at >= end) throw truncated();
      const byte = source[this.at++] as number;
      const bits = byte & 0x7f;
      if (shift < 32) low |= bits << shift;
      if (shift === 28) high = bits >> 4;
      else if (shift > 28) high |= bits << (shift - 32);
      if (byte < 0x80) {
        if (shift === 63 && byte > 1 && this.refusesOverflow) throw new Error("a varint has more than 64 bits");
        this.high = high;
        return low;
      }
    }
    throw new Error("a varint is longer than 10 bytes");
  }

  uint64(): bigint {
    const low = this.varint() >>> 0;
    return this.high === 0 ? BigInt(low) : (BigInt(this.high >>> 0) << 32n) | BigInt(low);
  }

  int64(): bigint {
    const bits = this.uint64();
    return this.high < 0 ? BigInt.asIntN(64, bits) : bits;
  }

  tag(): number {
    const tag = this.varint();
    if (this.high !== 0 || tag >>> 3 === 0) throw new Error("a field number is out of range");
    return tag;
  }

  /** A length prefix, checked against what is left. */
  length(): number {
    const length = this.varint();
    if (this.high !== 0 || length < 0 || length > this.end - this.at) throw truncated();
    return length;
  }

  /** Moves past the next delimited value if that is empty, and says whether it was. */
  skipsEmpty(): boolean {
    const start = this.at;
    if (this.length() === 0) return true;
    this.at = start;
    return false;
  }

  /** Narrows the reader to the next delimited value. Returns the `end` to put back afterwards. */
  enter(): number {
    const outer = this.end;
    const length = this.length();
    this.end = this.at + length;
    return outer;
  }

  /** The next 4 or 8 bytes, valid until the next call. */
  fixed(size: number): DataView {
    const start = this.advance(size);
    for (let i = 0; i < size; i++) scratch[i] = this.source[start + i] as number;
    return scratchView;
  }

  /** A copy, so that a message neither pins its input nor changes with it. */
  bytes(): Uint8Array {
    return this.take(this.length());
  }

  take(length: number): Uint8Array {
    if (length === 0) return NO_BYTES;
    const { source } = this;
    const start = this.advance(length);
    const copy = new Uint8Array(length);
    if (length > SHORT_TEXT) copy.set(source.subarray(start, this.at));
    else for (let i = 0; i < length; i++) copy[i] = source[start + i] as number;
    return copy;
  }

  string(): string {
    const { source } = this;
    const length = this.length();
    const start = this.advance(length);
    if (length <= SHORT_TEXT) {
      const codes = charCodes[length] as number[];
      let seen = 0;
      for (let i = 0; i < length; i++) {
        const byte = source[start + i] as number;
        seen |= byte;
        codes[i] = byte;
      }
      if (seen < 0x80) return String.fromCharCode.apply(null, codes);
    }
    return bytesToText(source.subarray(start, this.at));
  }

  skip(wireType: number): void {
    let openGroups = 0;
    for (let type = wireType; ; type = this.varint() & 7) {
      if (type === VARINT) this.varint();
      else if (type === DELIMITED) this.advance(this.length());
      else if (type === FIXED64) this.advance(8);
      else if (type === FIXED32) this.advance(4);
      else if (type === GROUP_START) openGroups++;
      else if (type === GROUP_END && openGroups > 0) openGroups--;
      else throw new Error(`wire type ${type} is not valid here`);
      if (openGroups === 0) return;
    }
  }

  private advance(size: number): number {
    if (size > this.end - this.at) throw truncated();
    this.at += size;
    return this.at - size;
  }
}

function truncated(): Error {
  return new Error("the bytes end in the middle of a value");
}
