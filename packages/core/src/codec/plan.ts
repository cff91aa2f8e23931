import { type DescEnum, type DescField, type DescMessage, getOption, hasOption, ScalarType } from "@bufbuild/protobuf";
import { FeatureSet_FieldPresence, isWrapperDesc } from "@bufbuild/protobuf/wkt";
import { casttype, customtype, nullable } from "../gen/gogoproto/gogo_pb.js";

/** A message or its initializer, as the codec sees it. */
export type Fields = Record<string, unknown>;
export type Oneof = { case: string | undefined; value?: unknown };

/** How one value travels. `int` and `dec` are the SDK's numbers, held in a string or a bytes field. */
export type Kind =
  | "string"
  | "bytes"
  | "int"
  | "dec"
  | "message"
  | "enum"
  | "bool"
  | "float"
  | "double"
  | "int32"
  | "uint32"
  | "sint32"
  | "fixed32"
  | "sfixed32"
  | "int64"
  | "uint64"
  | "sint64"
  | "fixed64"
  | "sfixed64";

export const VARINT = 0;
export const FIXED64 = 1;
export const DELIMITED = 2;
export const FIXED32 = 5;

export interface Field {
  readonly desc: DescField;
  readonly number: number;
  /** The name in the .proto file. */
  readonly name: string;
  /** The property of the message object or, in a oneof, the case. */
  readonly key: string;
  /** The property that holds the oneof of this field. */
  readonly oneof: string | undefined;
  readonly shape: "single" | "list" | "map";
  /** Of the value, the list's items or the map's values. */
  readonly kind: Kind;
  readonly wireType: number;
  readonly packed: boolean;
  /** Go holds it by value, so it is written even when empty. */
  readonly always: boolean;
  /** Unset is `undefined`, and a zero value is written. */
  readonly optional: boolean;
  /** An `int` or `dec` whose digits sit in a Uint8Array. */
  readonly inBytes: boolean;
  /** Bytes that hold JSON text, and stand in JSON as that value. */
  readonly rawJson: boolean;
  /** The `events` of an ABCI message. */
  readonly holdsEvents: boolean;
  /** The protobuf zero of one value; undefined for a message. */
  readonly zero: unknown;
  readonly plan: Plan | undefined;
  readonly enum: DescEnum | undefined;
  /** A map's key, described as field 1 of its entry. */
  readonly mapKey: Field | undefined;
}

/** What the codec needs of a descriptor, worked out once. */
export interface Plan {
  readonly desc: DescMessage;
  readonly typeName: string;
  readonly typeUrl: string;
  readonly wellKnown: "any" | "timestamp" | "duration" | undefined;
  /** Left to protobuf-es, which knows proto2's defaults and extensions. Only reflection carries such messages. */
  readonly proto2: boolean;
  /** In the order of the wire: by number. */
  readonly fields: Field[];
  /** In the order of JSON: as in the .proto file. */
  readonly declared: Field[];
  /** In the order of an event's attributes. */
  readonly alphabetical: Field[];
  /** By the name in the .proto file, and by its camelCase form. */
  readonly byName: Map<string, Field>;
  readonly byNumber: (Field | undefined)[];
  /** The single fields that are `always`. */
  readonly always: Field[];
  /** Made on first use. */
  makeBlank: (() => Fields) | undefined;
  /** The bytes of the messages that `keepEncoded` was given. */
  kept: WeakMap<object, Uint8Array> | undefined;
}

export const NO_BYTES: Uint8Array = new Uint8Array(0);

const SCALARS: Record<ScalarType, [kind: Kind, wireType: number, zero: unknown]> = {
  [ScalarType.STRING]: ["string", DELIMITED, ""],
  [ScalarType.BYTES]: ["bytes", DELIMITED, NO_BYTES],
  [ScalarType.BOOL]: ["bool", VARINT, false],
  [ScalarType.FLOAT]: ["float", FIXED32, 0],
  [ScalarType.DOUBLE]: ["double", FIXED64, 0],
  [ScalarType.INT32]: ["int32", VARINT, 0],
  [ScalarType.UINT32]: ["uint32", VARINT, 0],
  [ScalarType.SINT32]: ["sint32", VARINT, 0],
  [ScalarType.FIXED32]: ["fixed32", FIXED32, 0],
  [ScalarType.SFIXED32]: ["sfixed32", FIXED32, 0],
  [ScalarType.INT64]: ["int64", VARINT, 0n],
  [ScalarType.UINT64]: ["uint64", VARINT, 0n],
  [ScalarType.SINT64]: ["sint64", VARINT, 0n],
  [ScalarType.FIXED64]: ["fixed64", FIXED64, 0n],
  [ScalarType.SFIXED64]: ["sfixed64", FIXED64, 0n],
};

const CUSTOM_KINDS: Record<string, Kind> = { "cosmossdk.io/math.Int": "int", "cosmossdk.io/math.LegacyDec": "dec" };

const WELL_KNOWN: Record<string, Plan["wellKnown"]> = {
  "google.protobuf.Any": "any",
  "google.protobuf.Timestamp": "timestamp",
  "google.protobuf.Duration": "duration",
};

const MAX_DEPTH = 100;

/** The same limit holds in every format. The outermost message has depth 0. */
export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw new Error(`messages are nested more than ${MAX_DEPTH} deep`);
}

const plans = new WeakMap<DescMessage, Plan>();

export function planOf(desc: DescMessage): Plan {
  const known = plans.get(desc);
  if (known !== undefined) return known;
  const pending = new Map<DescMessage, Plan>();
  const plan = compile(desc, pending);
  for (const [schema, compiled] of pending) plans.set(schema, compiled);
  return plan;
}

/** `pending` lets a type contain itself, and keeps the half-built plans of a refused schema out of the cache. */
function compile(desc: DescMessage, pending: Map<DescMessage, Plan>): Plan {
  const known = plans.get(desc) ?? pending.get(desc);
  if (known !== undefined) return known;
  const plan: Plan = {
    desc,
    typeName: desc.typeName,
    typeUrl: `/${desc.typeName}`,
    wellKnown: WELL_KNOWN[desc.typeName],
    proto2: ["", "proto2"].includes(desc.file.proto.syntax),
    fields: [],
    declared: [],
    alphabetical: [],
    byName: new Map(),
    byNumber: [],
    always: [],
    makeBlank: undefined,
    kept: undefined,
  };
  pending.set(desc, plan);
  if (plan.proto2) return plan;
  for (const source of desc.fields) {
    const field = compileField(source, pending);
    plan.declared.push(field);
    plan.byName.set(source.jsonName, field).set(field.name, field);
    plan.byNumber[field.number] = field;
    if (field.always) plan.always.push(field);
  }
  plan.fields.push(...plan.declared.toSorted((a, b) => a.number - b.number));
  plan.alphabetical.push(...plan.declared.toSorted((a, b) => (a.name < b.name ? -1 : 1)));
  return plan;
}

function compileField(desc: DescField, pending: Map<DescMessage, Plan>): Field {
  refuseUnsupported(desc);
  const shape = desc.fieldKind === "list" || desc.fieldKind === "map" ? desc.fieldKind : "single";
  const [wireKind, wireType, zero] = valueTypeOf(desc);
  const custom = wireKind === "string" || wireKind === "bytes" ? CUSTOM_KINDS[getOption(desc, customtype)] : undefined;
  const byValue = hasOption(desc, nullable) && !getOption(desc, nullable);
  const field: Field = {
    desc,
    number: desc.number,
    name: desc.name,
    key: desc.localName,
    oneof: desc.oneof?.localName,
    shape,
    kind: custom ?? wireKind,
    wireType,
    packed: desc.fieldKind === "list" && desc.packed,
    always: byValue && shape === "single" && !desc.oneof && (custom !== undefined || wireKind === "message"),
    optional: shape === "single" && desc.presence !== FeatureSet_FieldPresence.IMPLICIT,
    inBytes: custom !== undefined && wireKind === "bytes",
    rawJson: getOption(desc, casttype) === "encoding/json.RawMessage",
    holdsEvents: desc.name === "events" && shape === "list" && desc.message?.typeName === "tendermint.abci.Event",
    zero,
    plan: desc.message && compile(desc.message, pending),
    enum: desc.enum,
    mapKey: undefined,
  };
  if (desc.fieldKind !== "map") return field;
  const [kind, keyWireType, keyZero] = SCALARS[desc.mapKey];
  return { ...field, mapKey: { ...field, kind, wireType: keyWireType, zero: keyZero, plan: undefined } };
}

function valueTypeOf(desc: DescField): [kind: Kind, wireType: number, zero: unknown] {
  if (desc.scalar !== undefined) return SCALARS[desc.scalar];
  return desc.enum ? ["enum", VARINT, 0] : ["message", DELIMITED, undefined];
}

/** protobuf-es holds these as something other than a message or a bigint. */
function refuseUnsupported(desc: DescField): void {
  const { message } = desc;
  if (message && (isWrapperDesc(message) || message.typeName === "google.protobuf.Struct")) {
    throw new Error(`${desc.parent.typeName}.${desc.name}: the codec does not support ${message.typeName}`);
  }
  if ("longAsString" in desc && desc.longAsString) {
    throw new Error(`${desc.parent.typeName}.${desc.name}: the codec does not support jstype = JS_STRING`);
  }
}

/** The field's value in a message or an initializer, or undefined. */
export function valueIn(message: Fields, field: Field): unknown {
  if (field.oneof === undefined) return message[field.key] ?? undefined;
  const oneof = message[field.oneof] as Oneof | undefined;
  return oneof?.case === field.key ? oneof.value : undefined;
}

export function setValue(message: Fields, field: Field, value: unknown): void {
  if (field.oneof === undefined) message[field.key] = value;
  else message[field.oneof] = { case: field.key, value };
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Outside text, made short and safe for an error message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 100 ? `${text.slice(0, 100)}…` : text);
}

/** Names a field for an error message, with the outermost message if that is another. */
export function placeOf(root: Plan, field: Field | undefined): string {
  if (field === undefined) return root.typeName;
  const { typeName } = field.desc.parent;
  return `${typeName}.${field.name}${typeName === root.typeName ? "" : ` in ${root.typeName}`}`;
}
