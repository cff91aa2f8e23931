// Writes WebAssembly for straight-line arithmetic, so that the kernel needs no compiler and no binary. A value is two
// integers side by side, held in doubles. It carries the range that they can take, and code that could lose a bit to
// rounding is refused as it is written.

export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

/** An expression, with the instructions that leave it on the stack. */
export interface Value extends Range {
  readonly code: readonly number[];
}

// From the binary format in chapter 5 of the WebAssembly Core Specification.
const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { type: 1, function: 3, memory: 5, export: 7, code: 10 };
const TYPE = { i32: 0x7f, v128: 0x7b, function: 0x60 };
const EXPORT = { function: 0, memory: 2 };
const OP = { end: 0x0b, get: 0x20, set: 0x21, address: 0x41, vector: 0xfd };
const V128 = { load: 0, store: 11, constant: 12 };
const F64X2 = { nearest: 148, add: 240, sub: 241, mul: 242 };
const ALIGNMENT = 4;
const PAGE_BYTES = 1 << 16;

export const WORD_BYTES = 16;
/** The start of the memory, which routines use for themselves. */
export const SCRATCH_BYTES: number = 48 * WORD_BYTES;
/** A double holds each integer in it. */
const EXACT: Range = { min: -(2n ** 53n), max: 2n ** 53n };

const unsigned = (n: number): number[] => (n < 128 ? [n] : [(n & 127) | 128, ...unsigned(n >>> 7)]);
const sized = (bytes: readonly number[]): number[] => unsigned(bytes.length).concat(bytes);
const listed = (items: readonly number[][]): number[] => unsigned(items.length).concat(...items);
const section = (id: number, items: readonly number[][]): number[] => [id].concat(sized(listed(items)));

function within(value: Value, { min, max }: Range): Value {
  if (value.min < min || value.max > max) {
    throw new RangeError(`a value from ${value.min} to ${value.max} does not fit ${min} to ${max}`);
  }
  return value;
}

const vector = (operator: number): number[] => [OP.vector, ...unsigned(operator)];

const access = (operator: number, word: number): number[] => [
  ...vector(operator),
  ...[ALIGNMENT, ...unsigned(WORD_BYTES * word)],
];

function literal(n: number): number[] {
  const view = new DataView(new ArrayBuffer(WORD_BYTES));
  for (const at of [0, 8]) view.setFloat64(at, n, true);
  return [...vector(V128.constant), ...new Uint8Array(view.buffer)];
}

function apply(operator: number, a: Value, b: Value, extremes: readonly bigint[]): Value {
  const min = extremes.reduce((x, y) => (x < y ? x : y));
  const max = extremes.reduce((x, y) => (x > y ? x : y));
  return within({ code: a.code.concat(b.code, vector(operator)), min, max }, EXACT);
}

export const plus = (a: Value, b: Value): Value => apply(F64X2.add, a, b, [a.min + b.min, a.max + b.max]);

export const minus = (a: Value, b: Value): Value => apply(F64X2.sub, a, b, [a.min - b.max, a.max - b.min]);

export const times = (a: Value, b: Value): Value =>
  apply(F64X2.mul, a, b, [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max]);

/** A function whose parameters are addresses of words. */
export class Routine {
  #code: number[] = [];
  #locals = 0;
  #parked = 0;
  readonly #literals = new Map<number, Value>();

  constructor(
    readonly parameters: number,
    /** What every word in memory keeps to. */
    private readonly words: Range,
  ) {}

  /** Works it out once, for any number of uses. */
  keep(value: Value): Value {
    const local = unsigned(this.parameters + this.#locals++);
    this.#code.push(...value.code, OP.set, ...local);
    return { ...value, code: [OP.get, ...local] };
  }

  /** The nearest multiple of 2^bits, as a count, and what is left over on either side of it. */
  split(value: Value, bits: number): { readonly high: Value; readonly low: Value } {
    const whole = this.keep(value);
    const [shift, half] = [BigInt(bits), 1n << BigInt(bits - 1)];
    const high = this.keep({
      code: whole.code.concat(this.#literal(2 ** -bits), vector(F64X2.mul), vector(F64X2.nearest)),
      min: (whole.min + half - 1n) >> shift,
      max: (whole.max + half) >> shift,
    });
    const code = whole.code.concat(high.code, this.#literal(2 ** bits), vector(F64X2.mul), vector(F64X2.sub));
    return { high, low: this.keep({ code, min: -half, max: half }) };
  }

  /** Works it out here, into memory. Otherwise V8 interleaves all the sums of a routine, and runs out of registers. */
  park(value: Value): Value {
    const word = this.#parked++;
    if (word * WORD_BYTES >= SCRATCH_BYTES) throw new RangeError("too many values are parked");
    this.#code.push(OP.address, 0, ...value.code, ...access(V128.store, word));
    return { ...value, code: [OP.address, 0, ...access(V128.load, word)] };
  }

  constant(n: number): Value {
    return { code: this.#literal(n), min: BigInt(n), max: BigInt(n) };
  }

  /** It is read anew at each use. */
  load(parameter: number, word: number): Value {
    return { ...this.words, code: [OP.get, parameter, ...access(V128.load, word)] };
  }

  store(parameter: number, word: number, value: Value): void {
    this.#code.push(OP.get, parameter, ...within(value, this.words).code, ...access(V128.store, word));
  }

  get type(): number[] {
    return [TYPE.function, ...sized(Array(this.parameters).fill(TYPE.i32)), 0];
  }

  get body(): number[] {
    return sized(listed([[...unsigned(this.#locals), TYPE.v128]]).concat(this.#code, OP.end));
  }

  #literal(n: number): readonly number[] {
    const value = this.#literals.get(n) ?? this.keep({ ...EXACT, code: literal(n) });
    this.#literals.set(n, value);
    return value.code;
  }
}

export type Compiled<Name extends string> = Readonly<Record<Name, (...addresses: number[]) => void>> & {
  readonly memory: { readonly buffer: ArrayBuffer };
};

/** Node's types leave it to the DOM's. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};

/** Throws where there is no WebAssembly, or no address space for its memory. */
export function compile<Name extends string>(routines: Record<Name, Routine>, memoryBytes: number): Compiled<Name> {
  const named = Object.entries<Routine>(routines);
  const exported = (name: string, kind: number, index: number): number[] => [
    ...sized(Array.from(name, (letter) => letter.charCodeAt(0))),
    ...[kind, index],
  ];
  const each = (part: (routine: Routine, index: number, name: string) => number[]): number[][] =>
    named.map(([name, routine], index) => part(routine, index, name));
  const types = each((routine) => routine.type);
  const typeIndexes = each((_, index) => [index]);
  const exports = each((_, index, name) => exported(name, EXPORT.function, index));
  const bodies = each((routine) => routine.body);
  const bytes = HEADER.concat(
    section(SECTION.type, types),
    section(SECTION.function, typeIndexes),
    section(SECTION.memory, [[0, ...unsigned(Math.ceil(memoryBytes / PAGE_BYTES))]]),
    section(SECTION.export, [...exports, exported("memory", EXPORT.memory, 0)]),
    section(SECTION.code, bodies),
  );
  return new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(bytes))).exports as Compiled<Name>;
}
