import { create, type DescMessage, type MessageInitShape, type MessageShape, toBinary } from "@bufbuild/protobuf";
import { checked32, checked64 } from "./integers.js";
import { isOmitted, zeroOf } from "./make.js";
import { keyValue, sortedKeys } from "./maps.js";
import { digitsOf } from "./numbers.js";
import {
  checkDepth,
  DELIMITED,
  type Field,
  type Fields,
  type Plan,
  placeOf,
  planOf,
  reasonOf,
  valueIn,
} from "./plan.js";
import { checkTime } from "./time.js";
import { type Writer, withWriter } from "./writer.js";

/** Where a message from `withEvents` keeps them. */
export const encodedEvents: unique symbol = Symbol("encoded events");

/** The field being written, for the error message. */
let current: Field | undefined;

/** The bytes that Go writes for this message. Throws on a value that its field cannot hold. */
export function encode<Desc extends DescMessage>(schema: Desc, message: MessageInitShape<Desc>): Uint8Array {
  const plan = planOf(schema);
  current = undefined;
  try {
    return withWriter((writer) => writeMessage(writer, plan, message as Fields, 0));
  } catch (error) {
    throw new Error(`cannot encode ${placeOf(plan, current)}: ${reasonOf(error)}`);
  }
}

/** For a message that is sent often and never changes again: from now on `encode` copies its bytes, wherever it stands. */
export function keepEncoded<Desc extends DescMessage>(schema: Desc, message: MessageShape<Desc>): void {
  const plan = planOf(schema);
  plan.kept ??= new WeakMap();
  if (!plan.kept.has(message)) plan.kept.set(message, encode(schema, message));
}

function writeMessage(writer: Writer, plan: Plan, message: Fields, depth: number): void {
  checkDepth(depth);
  const kept = plan.kept?.get(message);
  if (kept) {
    writer.raw(kept);
    return;
  }
  if (plan.proto2) {
    writer.raw(toBinary(plan.desc, create(plan.desc, message)));
    return;
  }
  if (plan.wellKnown !== undefined) checkTime(plan, message);
  const { fields } = plan;
  for (let i = fields.length - 1; i >= 0; i--) {
    const field = fields[i] as Field;
    const ready = field.holdsEvents && (message as { [encodedEvents]?: { bytes?: Uint8Array } })[encodedEvents]?.bytes;
    if (ready) {
      writer.raw(ready);
      continue;
    }
    const value = valueIn(message, field);
    current = field;
    if (field.shape === "single") {
      if (!isOmitted(field, value)) writeTagged(writer, field.number, field, value ?? zeroOf(field), depth);
    } else if (value !== undefined) {
      if (field.mapKey === undefined) writeList(writer, field, value as unknown[], depth);
      else writeMap(writer, field, field.mapKey, value as Fields, depth);
    }
  }
}

function writeList(writer: Writer, field: Field, items: unknown[], depth: number): void {
  if (!field.packed) {
    for (let i = items.length - 1; i >= 0; i--) writeTagged(writer, field.number, field, items[i], depth);
  } else if (items.length > 0) {
    const end = writer.length;
    for (let i = items.length - 1; i >= 0; i--) writeValue(writer, field, items[i], depth);
    writer.varint(writer.length - end);
    writer.varint(field.number * 8 + DELIMITED);
  }
}

function writeMap(writer: Writer, field: Field, mapKey: Field, map: Fields, depth: number): void {
  for (const key of sortedKeys(map, mapKey).reverse()) {
    const end = writer.length;
    const value = map[key];
    // Go writes an entry's key and value even when they are empty, but for empty bytes.
    if (field.kind !== "bytes" || (value as Uint8Array).length > 0) writeTagged(writer, 2, field, value, depth);
    writeTagged(writer, 1, mapKey, keyValue(mapKey, key), depth);
    writer.varint(writer.length - end);
    writer.varint(field.number * 8 + DELIMITED);
  }
}

function writeTagged(writer: Writer, number: number, field: Field, value: unknown, depth: number): void {
  writeValue(writer, field, value, depth);
  writer.varint(number * 8 + field.wireType);
}

function writeValue(writer: Writer, field: Field, value: unknown, depth: number): void {
  const { kind } = field;
  switch (kind) {
    case "string":
      if (typeof value !== "string") throw new Error(`expected a string, got ${typeof value}`);
      writer.string(value);
      break;
    case "message": {
      if (typeof value !== "object") throw new Error(`expected a message, got ${typeof value}`);
      const end = writer.length;
      writeMessage(writer, field.plan as Plan, value as Fields, depth + 1);
      writer.varint(writer.length - end);
      current = field;
      break;
    }
    case "int64":
    case "uint64": {
      const small = Number(value);
      if (small >= 0 && Number.isSafeInteger(small)) writer.varint(small);
      else writer.bigVarint(checked64(kind, value));
      break;
    }
    case "bytes":
      if (!ArrayBuffer.isView(value)) throw new Error(`expected a Uint8Array, got ${typeof value}`);
      writer.bytes(value as Uint8Array);
      break;
    case "int":
    case "dec":
      writer.string(digitsOf(field, value));
      break;
    case "enum":
    case "int32":
    case "uint32": {
      const number = checked32(kind, value);
      if (number >= 0) writer.varint(number);
      else writer.bigVarint(BigInt(number));
      break;
    }
    case "bool":
      writer.varint(value ? 1 : 0);
      break;
    case "double":
      writer.double(value as number);
      break;
    case "float":
      writer.float(value as number);
      break;
    case "sint32": {
      const number = checked32(kind, value);
      writer.varint(((number << 1) ^ (number >> 31)) >>> 0);
      break;
    }
    case "sint64": {
      const big = checked64(kind, value);
      writer.bigVarint((big << 1n) ^ (big >> 63n));
      break;
    }
    case "fixed32":
    case "sfixed32":
      writer.fixed32(checked32(kind, value));
      break;
    case "fixed64":
    case "sfixed64":
      writer.fixed64(checked64(kind, value));
  }
}
