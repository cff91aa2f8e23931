import {
  create,
  type DescMessage,
  type JsonObject,
  type JsonValue,
  type MessageInitShape,
  toJson as toStandardJson,
} from "@bufbuild/protobuf";
import { bytesToUtf8, toBase64 } from "@satchel-chain/crypto";
import { wellFormed } from "../text.js";
import { openAny } from "./any.js";
import { isOmitted, zeroOf } from "./make.js";
import { setEntry, sortedKeys } from "./maps.js";
import { digitsOf, scaledToDecimal } from "./numbers.js";
import { checkDepth, type Field, type Fields, type Plan, planOf, valueIn } from "./plan.js";
import type { TypeRegistry } from "./registry.js";
import { timeOf } from "./time.js";
import { formatDuration, formatTimestamp } from "./time-text.js";

type Registry = TypeRegistry | undefined;

/**
 * The JSON of the SDK's REST replies and genesis files: the names of the .proto file, and every default written.
 * An Any needs the registry.
 */
export function toJson<Desc extends DescMessage>(
  schema: Desc,
  message: MessageInitShape<Desc>,
  options?: { registry?: TypeRegistry | undefined },
): JsonValue {
  return messageToJson(planOf(schema), message as Fields, options?.registry, 0);
}

function messageToJson(plan: Plan, message: Fields, registry: Registry, depth: number): JsonValue {
  checkDepth(depth);
  if (plan.proto2) return toStandardJson(plan.desc, create(plan.desc, message), { useProtoFieldName: true });
  if (plan.wellKnown === "timestamp") return formatTimestamp(timeOf(message));
  if (plan.wellKnown === "duration") return formatDuration(timeOf(message));
  if (plan.wellKnown === "any") {
    const [packed, content] = openAny(message, registry);
    const json = messageToJson(packed, content, registry, depth + 1);
    return { "@type": packed.typeUrl, ...(packed.wellKnown ? { value: json } : (json as JsonObject)) };
  }
  const json: JsonObject = {};
  for (const field of plan.declared) {
    const value = fieldToJson(field, message, registry, depth);
    if (value !== undefined) json[field.name] = value;
  }
  return json;
}

/** Undefined for a member of a oneof that is not the chosen one. */
export function fieldToJson(field: Field, message: Fields, registry: Registry, depth: number): JsonValue | undefined {
  const value = valueIn(message, field);
  if (field.shape === "list")
    return ((value ?? []) as unknown[]).map((item) => valueToJson(field, item, registry, depth));
  if (field.mapKey !== undefined) {
    const map = (value ?? {}) as Fields;
    const json: JsonObject = {};
    for (const key of sortedKeys(map, field.mapKey)) setEntry(json, key, valueToJson(field, map[key], registry, depth));
    return json;
  }
  if (value === undefined && field.oneof !== undefined) return undefined;
  if (isNilInGo(field) && isOmitted(field, value)) return null;
  return valueToJson(field, value ?? zeroOf(field), registry, depth);
}

/** Whether Go holds the field behind a pointer or in a slice, where leaving it out gives nil. */
function isNilInGo({ optional, kind }: Field): boolean {
  return optional || kind === "bytes" || kind === "int" || kind === "dec";
}

export function valueToJson(field: Field, value: unknown, registry: Registry, depth: number): JsonValue {
  switch (field.kind) {
    case "string":
      // JSON cannot hold a byte that is not UTF-8.
      return wellFormed(value as string);
    case "message":
      return messageToJson(field.plan as Plan, value as Fields, registry, depth + 1);
    case "enum":
      return field.enum?.value[value as number]?.name ?? (value as number);
    case "bytes":
      return field.rawJson ? JSON.parse(bytesToUtf8(value as Uint8Array)) : toBase64(value as Uint8Array);
    case "int":
      return digitsOf(field, value);
    case "dec":
      return scaledToDecimal(digitsOf(field, value));
    case "double":
      return Number.isFinite(value) ? (value as number) : String(value);
    case "float":
      return shortestFloat32(Math.fround(value as number));
    default:
      return typeof field.zero === "bigint" ? String(value) : (value as number | boolean);
  }
}

/** 0.1 rather than 0.10000000149011612. */
function shortestFloat32(value: number): number | string {
  if (!Number.isFinite(value)) return String(value);
  for (let digits = 1; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Object.is(Math.fround(short), value)) return short;
  }
  return value;
}
