import { type DescField, type DescMessage, fromBinary, type MessageShape } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import { blank } from "./blank.js";
import { encode } from "./encode.js";
import { fillAlways, nilOf, zeroOf } from "./make.js";
import { setEntry } from "./maps.js";
import { canonicalDigits, fromDigits } from "./numbers.js";
import {
  checkDepth,
  DELIMITED,
  type Field,
  type Fields,
  type Plan,
  placeOf,
  planOf,
  reasonOf,
  setValue,
} from "./plan.js";
import { Reader } from "./reader.js";
import { resolve, type TypeRegistry } from "./registry.js";
import { checkSealed, NON_CRITICAL_BIT } from "./sealed.js";
import { checkTime } from "./time.js";

export interface DecodeOptions {
  /**
   * What to do with a field that the schema lacks. It is critical unless its number has the bit 1024 set. `drop` ignores
   * it too, but looks into every Any as the reject modes do.
   */
  unknown?: "ignore" | "drop" | "reject" | "reject-critical" | undefined;
  /** With a reject mode, the contents of every Any are checked too, and their types must be known. */
  registry?: TypeRegistry | undefined;
  /** Asked of each Int or LegacyDec that is left out. It is zero by default, and for Go it is nil: see `isNil`. */
  keepsNil?: ((kind: "int" | "dec") => boolean) | undefined;
  /**
   * With a registry, each Any gets its contents in their one canonical spelling, as in a transaction that Go has
   * decoded. One that holds a nil number stays as it came, or the number would become zero.
   */
  repacks?: boolean | undefined;
  /** With a registry: whether a field is an Any that is never decoded. With the types that it takes, it is still checked. */
  sealed?: ((field: DescField) => boolean | ((typeUrl: string) => boolean)) | undefined;
  /** Numbers stay as they are spelled, and a field that was left out stays unset even if Go holds it by value. */
  verbatim?: boolean | undefined;
}

interface Decoding {
  readonly unknown: NonNullable<DecodeOptions["unknown"]>;
  readonly isStrict: boolean;
  /** Set only if the contents of an Any are to be checked. */
  readonly registry: TypeRegistry | undefined;
  /** What a field that Go holds by value is when it is left out. */
  readonly fillerOf: (field: Field) => unknown;
  readonly repacks: boolean;
  readonly sealed: DecodeOptions["sealed"];
  readonly verbatim: boolean;
  /** How many numbers have been left nil so far. */
  nils: number;
  depth: number;
  /** How many of those levels are an Any. */
  opened: number;
  /** The field being read, for the error message. */
  field: Field | undefined;
  /** Each Any that holds a bad number. Go parses only the last value that a field is given, so another may yet replace it. */
  doubts: Map<Any, { readonly error: unknown; readonly field: Field | undefined }> | undefined;
}

const NO_OPTIONS: DecodeOptions = {};

/** Reads a message into the form that `make` gives. Unknown fields are never kept. Throws on malformed bytes. */
export function decode<Desc extends DescMessage>(
  schema: Desc,
  bytes: Uint8Array,
  options?: DecodeOptions,
): MessageShape<Desc> {
  const plan = planOf(schema);
  const state = beginDecoding(options ?? NO_OPTIONS);
  try {
    return readWhole(bytes, state, plan) as MessageShape<Desc>;
  } catch (error) {
    throw new Error(`cannot decode ${placeOf(plan, state.field)}: ${reasonOf(error)}`);
  }
}

function beginDecoding({ unknown = "ignore", registry, keepsNil, repacks, sealed, verbatim }: DecodeOptions): Decoding {
  const state: Decoding = {
    unknown,
    isStrict: unknown === "reject" || unknown === "reject-critical",
    registry: unknown === "ignore" ? undefined : registry,
    fillerOf: keepsNil ? (field) => nilOf(field, (kind) => keepsNil(kind) && ++state.nils > 0) : zeroOf,
    repacks: repacks === true,
    sealed,
    verbatim: verbatim === true,
    nils: 0,
    depth: 0,
    opened: 0,
    field: undefined,
    doubts: undefined,
  };
  return state;
}

function readWhole(bytes: Uint8Array, state: Decoding, plan: Plan): Fields {
  const message = readMessage(new Reader(bytes, state.isStrict), state, plan, undefined);
  const doubt = state.doubts?.values().next().value;
  if (!doubt) return message;
  state.field = doubt.field;
  throw doubt.error;
}

function readMessage(reader: Reader, state: Decoding, plan: Plan, earlier: Fields | undefined): Fields {
  checkDepth(state.depth++);
  const message = plan.proto2 ? fromBinary(plan.desc, reader.take(reader.end - reader.at)) : (earlier ?? blank(plan));
  const parent = state.field;
  while (reader.at < reader.end) {
    const tag = reader.tag();
    const field = plan.byNumber[tag >>> 3];
    if (field === undefined) {
      skipUnknown(reader, state, plan, tag);
    } else {
      state.field = field;
      readField(reader, state, field, tag & 7, message);
      state.field = parent;
    }
  }
  if (plan.wellKnown !== undefined) checkWellKnown(state, plan, message);
  state.depth--;
  return state.verbatim || plan.always.length === 0 ? message : fillAlways(plan, message, state.fillerOf);
}

function skipUnknown(reader: Reader, { unknown }: Decoding, plan: Plan, tag: number): void {
  const number = tag >>> 3;
  if (unknown === "reject" || (unknown === "reject-critical" && (number & NON_CRITICAL_BIT) === 0)) {
    throw new Error(`unknown field ${number} of ${plan.typeName}`);
  }
  reader.skip(tag & 7);
}

function checkWellKnown(state: Decoding, plan: Plan, message: Fields): void {
  if (plan.wellKnown !== "any") checkTime(plan, message);
  else if (state.registry !== undefined) checkContents(state, message as Any, state.registry);
}

function checkContents(state: Decoding, any: Any, registry: TypeRegistry): void {
  const takes = state.field && state.sealed?.(state.field.desc);
  if (typeof takes === "function") checkSealed({ ...any, level: state.depth - state.opened + 1 }, registry, takes);
  if (takes) return;
  const packed = planOf(resolve(any.typeUrl, registry));
  const { nils, depth, opened, field, doubts } = state;
  const inside = { depth, opened: opened + 1, field, doubts: undefined };
  doubts?.delete(any);
  state.opened++;
  state.doubts = undefined;
  try {
    const contents = readWhole(any.value, state, packed);
    if (state.repacks && state.nils === nils) any.value = encode(packed.desc, contents);
    state.opened--;
    state.doubts = doubts;
  } catch (error) {
    if (state.verbatim) throw error;
    const doubt = { error, field: state.field };
    // Any other fault counts at once.
    readWhole(any.value, { ...state, ...inside, verbatim: true, repacks: false }, packed);
    Object.assign(state, { depth, opened, field, doubts: (doubts ?? new Map()).set(any, doubt) });
  }
}

const isNumber = ({ kind }: Field): boolean => kind === "int" || kind === "dec";

function readField(reader: Reader, state: Decoding, field: Field, wireType: number, message: Fields): void {
  if (field.shape === "single") {
    expectWireType(wireType, field.wireType);
    // A sub-message that comes twice is merged. Go replaces a oneof and a time.
    const merges = field.plan !== undefined && field.oneof === undefined && (field.plan.wellKnown ?? "any") === "any";
    // Go reads empty text into a number that it holds by value, and so leaves that as it was.
    if (field.always && isNumber(field) && !state.verbatim && reader.skipsEmpty()) return;
    setValue(message, field, readValue(reader, state, field, merges ? (message[field.key] as Fields) : undefined));
  } else if (field.mapKey !== undefined) {
    expectWireType(wireType, DELIMITED);
    readEntry(reader, state, field, field.mapKey, message[field.key] as Fields);
  } else if (wireType === field.wireType) {
    (message[field.key] as unknown[]).push(readValue(reader, state, field, undefined));
  } else {
    if (wireType !== DELIMITED) expectWireType(wireType, field.wireType);
    const items = message[field.key] as unknown[];
    const outer = reader.enter();
    // That search does not look into a packed list.
    reader.refusesOverflow = false;
    while (reader.at < reader.end) items.push(readValue(reader, state, field, undefined));
    reader.refusesOverflow = state.isStrict;
    reader.end = outer;
  }
}

function readEntry(reader: Reader, state: Decoding, field: Field, mapKey: Field, map: Fields): void {
  const outer = reader.enter();
  let key = mapKey.zero;
  let value: unknown;
  while (reader.at < reader.end) {
    const tag = reader.tag();
    if (tag >>> 3 === 1) {
      expectWireType(tag & 7, mapKey.wireType);
      key = readValue(reader, state, mapKey, undefined);
    } else if (tag >>> 3 === 2) {
      expectWireType(tag & 7, field.wireType);
      value = readValue(reader, state, field, undefined);
    } else {
      skipUnknown(reader, state, planOf(field.desc.parent), tag);
    }
  }
  reader.end = outer;
  setEntry(map, String(key), value ?? zeroOf(field));
}

function expectWireType(actual: number, expected: number): void {
  if (actual !== expected) throw new Error(`expected wire type ${expected}, got ${actual}`);
}

function readValue(reader: Reader, state: Decoding, field: Field, earlier: Fields | undefined): unknown {
  switch (field.kind) {
    case "string":
      return reader.string();
    case "message": {
      const outer = reader.enter();
      const message = readMessage(reader, state, field.plan as Plan, earlier);
      reader.end = outer;
      return message;
    }
    case "uint64":
      return reader.uint64();
    case "int64":
      return reader.int64();
    case "bytes":
      return reader.bytes();
    case "int":
    case "dec": {
      const text = reader.string();
      if (state.verbatim) return fromDigits(field, text);
      return text === "" ? state.fillerOf(field) : fromDigits(field, canonicalDigits(text, field.kind));
    }
    case "enum":
    case "int32":
      return reader.varint();
    case "uint32":
      return reader.varint() >>> 0;
    case "bool":
      return (reader.varint() | reader.high) !== 0;
    case "double":
      return reader.fixed(8).getFloat64(0, true);
    case "float":
      return reader.fixed(4).getFloat32(0, true);
    case "sint32": {
      const bits = reader.varint();
      return (bits >>> 1) ^ -(bits & 1);
    }
    case "sint64": {
      const bits = reader.uint64();
      return (bits >> 1n) ^ -(bits & 1n);
    }
    case "fixed32":
      return reader.fixed(4).getUint32(0, true);
    case "sfixed32":
      return reader.fixed(4).getInt32(0, true);
    case "fixed64":
      return reader.fixed(8).getBigUint64(0, true);
    case "sfixed64":
      return reader.fixed(8).getBigInt64(0, true);
  }
}
