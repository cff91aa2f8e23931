/** An exact amount that is not negative. It is a `bigint` only where it may be too large for a number, which is faster. */
export type Whole = number | bigint;

export function plus(a: Whole, b: Whole): Whole {
  if (typeof a === "number" && typeof b === "number" && a + b <= Number.MAX_SAFE_INTEGER) return a + b;
  return BigInt(a) + BigInt(b);
}

/** Adds each of a list to the sum at its place. */
export function addTo(sums: Whole[], values: readonly Whole[]): void {
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (value) sums[at] = plus(sums[at] ?? 0, value);
  }
}

// These are protobuf's varints, of any size. Its library reads 64 bits at most, and makes a `bigint` of each.
const MORE = 0x80;
/** In bits. So many fit the engine's small integers. */
const FOUR_BYTES = 28;

export function writeWhole(bytes: number[], value: Whole): void {
  if (value < 0) throw new Error(`the node gave a negative number, ${value}`);
  let large = value;
  for (; large > Number.MAX_SAFE_INTEGER; large = BigInt(large) >> 7n) bytes.push(Number(BigInt(large) & 0x7fn) | MORE);
  let rest = Number(large);
  for (; rest >= MORE; rest = Math.floor(rest / MORE)) bytes.push((rest & 0x7f) | MORE);
  bytes.push(rest);
}

/** Most of a list is zero, so it starts with a bit for each value that is not. */
export function writeSparse(bytes: number[], values: readonly Whole[]): void {
  writeWhole(
    bytes,
    values.reduce<number>((bits, value, at) => (value ? bits | (1 << at) : bits), 0),
  );
  for (const value of values) if (value) writeWhole(bytes, value);
}

function damaged(): never {
  throw new Error("the earnings index is damaged: delete its folder, and it is made again");
}

export class WholeReader {
  readonly #bytes: Uint8Array;
  position = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  whole(): Whole {
    const bytes = this.#bytes;
    let at = this.position;
    let value = 0;
    for (let shift = 0; shift < FOUR_BYTES; shift += 7) {
      const byte = bytes[at++] ?? damaged();
      value |= (byte & 0x7f) << shift;
      if (byte < MORE) {
        this.position = at;
        return value;
      }
    }
    this.position = at;
    return this.#withRest(value);
  }

  #withRest(low: number): Whole {
    const high = this.whole();
    const isSafe = typeof high === "number" && high < 2 ** (53 - FOUR_BYTES);
    return isSafe ? high * 2 ** FOUR_BYTES + low : (BigInt(high) << BigInt(FOUR_BYTES)) + BigInt(low);
  }

  /** For a value that was a number, and so is read as one. */
  number(): number {
    return this.whole() as number;
  }

  /** Fills a list, which must be as long as the one that was written. */
  sparse(values: Whole[]): Whole[] {
    const bits = this.number();
    for (let at = 0; at < values.length; at++) values[at] = bits & (1 << at) ? this.whole() : 0;
    return values;
  }
}
