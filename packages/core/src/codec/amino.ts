import {
  type DescMessage,
  getOption,
  type JsonObject,
  type JsonValue,
  type MessageInitShape,
} from "@bufbuild/protobuf";
import { toBase64 } from "@satchel-chain/crypto";
import {
  name as aminoName,
  dont_omitempty,
  encoding,
  field_name,
  message_encoding,
  oneof_name,
} from "../gen/amino/amino_pb.js";
import { scalar } from "../gen/cosmos_proto/cosmos_pb.js";
import { openAny } from "./any.js";
import { isOmitted, zeroOf } from "./make.js";
import { compareUtf8 } from "./maps.js";
import { digitsOf, fromDigits, scaledToDecimal } from "./numbers.js";
import { checkDepth, type Field, type Fields, type Plan, planOf, valueIn } from "./plan.js";
import { requireReadableText } from "./readable-text.js";
import type { TypeRegistry } from "./registry.js";
import { durationNanos, timeOf } from "./time.js";
import { formatTimestamp } from "./time-text.js";

type AminoJson = { type: string; value: JsonValue };

interface AminoField {
  readonly field: Field;
  readonly name: string;
  readonly keepsEmpty: boolean;
  /** An empty list is `[]` and not null. */
  readonly isCoins: boolean;
  readonly scalar: string;
  /** The type of a case of a oneof. */
  readonly caseType: string;
}

interface AminoPlan {
  readonly type: string;
  readonly encoding: string;
  readonly fields: readonly AminoField[];
}

const aminoPlans = new WeakMap<Plan, AminoPlan>();

/**
 * A message as hardware wallets sign it, with sorted keys. One without an amino name goes by its type URL.
 * Throws on what the SDK cannot sign this way either: floats, maps and oneofs without `amino.oneof_name`.
 */
export function toAminoJson<Desc extends DescMessage>(
  schema: Desc,
  message: MessageInitShape<Desc>,
  options: { registry: TypeRegistry },
): AminoJson {
  return named(planOf(schema), message as Fields, options.registry, 0);
}

/** The value alone, without the `{type, value}` around it. */
export function aminoValue(plan: Plan, message: Fields, registry: TypeRegistry, depth: number): JsonValue {
  checkDepth(depth);
  if (plan.proto2) throw unsupported(plan.typeName, "a proto2 message");
  if (plan.wellKnown === "timestamp") return formatTimestamp(timeOf(message), 1);
  if (plan.wellKnown === "duration") return String(durationNanos(timeOf(message)));
  if (plan.wellKnown === "any") return named(...openAny(message, registry), registry, depth + 1);
  const json: JsonObject = {};
  const { encoding, fields } = aminoPlanOf(plan);
  for (const entry of fields) {
    const { field, name, caseType } = entry;
    if (field.oneof !== undefined && caseType === "") throw unsupported(field.desc, "a oneof");
    const value = fieldValue(entry, valueIn(message, field), registry, depth);
    if (field.oneof !== undefined) {
      json[goNameOf(field.oneof)] ??= value === undefined ? null : { type: caseType, value: { [name]: value } };
    } else if (value !== undefined) json[name] = value;
  }
  return legacyForm(encoding, json);
}

const goNameOf = (oneof: string): string => oneof.charAt(0).toUpperCase() + oneof.slice(1);

function named(plan: Plan, message: Fields, registry: TypeRegistry, depth: number): AminoJson {
  const json = { type: aminoPlanOf(plan).type, value: aminoValue(plan, message, registry, depth) };
  // What is packed in a type that goes through reflection does so too.
  requireReadableText(plan.desc, json);
  return json;
}

/** The types that keep the shape they had before protobuf. */
function legacyForm(encoding: string, json: JsonObject): JsonValue {
  switch (encoding) {
    case "key_field":
      return json.key ?? null;
    case "threshold_string":
      return { pubkeys: json.pubkeys ?? [], threshold: String(json.threshold ?? 0) };
    case "module_account": {
      const base = (json.base_account ?? {}) as JsonObject;
      return {
        account_number: Number(base.account_number ?? 0),
        address: base.address ?? "",
        name: json.name ?? "",
        permissions: json.permissions ?? null,
        public_key: "",
        sequence: Number(base.sequence ?? 0),
      };
    }
    default:
      return json;
  }
}

/** Undefined if the field is left out. */
function fieldValue(entry: AminoField, value: unknown, registry: TypeRegistry, depth: number): JsonValue | undefined {
  const { field, keepsEmpty } = entry;
  if (field.shape === "single") {
    if (isOmitted(field, value)) {
      if (!keepsEmpty) return undefined;
      if (field.plan !== undefined) throw unsupported(field.desc, "a required message that is not set");
      if (field.kind === "bytes") return null;
      if (entry.scalar === "cosmos.Int" || field.kind === "dec") return "0";
    }
    return singleValue(entry, value ?? zeroOf(field), registry, depth);
  }
  const items = field.shape === "list" ? ((value ?? []) as unknown[]) : Object.values(value ?? {});
  if (items.length === 0 && !keepsEmpty) return undefined;
  if (field.shape === "map") throw unsupported(field.desc, "a map");
  return items.length === 0 && !entry.isCoins ? null : items.map((item) => singleValue(entry, item, registry, depth));
}

function singleValue({ field, scalar }: AminoField, value: unknown, registry: TypeRegistry, depth: number): JsonValue {
  switch (field.kind) {
    case "message":
      return aminoValue(field.plan as Plan, value as Fields, registry, depth + 1);
    case "bytes":
      return toBase64(value as Uint8Array);
    case "int":
    case "dec": {
      // The SDK goes by the scalar option here, and signs the wire's form where that is missing.
      const digits = digitsOf(field, value);
      if (scalar === "cosmos.Dec") return scaledToDecimal(digits);
      return scalar === "cosmos.Int" || !field.inBytes ? digits : toBase64(fromDigits(field, digits) as Uint8Array);
    }
    case "double":
    case "float":
      throw unsupported(field.desc, "a floating-point number");
    default:
      return typeof field.zero === "bigint" ? String(value) : (value as JsonValue);
  }
}

function aminoPlanOf(plan: Plan): AminoPlan {
  const known = aminoPlans.get(plan);
  if (known !== undefined) return known;
  const fields = plan.fields.map((field) => ({
    field,
    name: getOption(field.desc, field_name) || field.name,
    keepsEmpty: getOption(field.desc, dont_omitempty),
    isCoins: getOption(field.desc, encoding) === "legacy_coins",
    scalar: getOption(field.desc, scalar),
    caseType: getOption(field.desc, oneof_name),
  }));
  fields.sort((a, b) => compareUtf8(a.name, b.name));
  const compiled = {
    type: getOption(plan.desc, aminoName) || plan.typeUrl,
    encoding: getOption(plan.desc, message_encoding),
    fields,
  };
  aminoPlans.set(plan, compiled);
  return compiled;
}

function unsupported(place: Field["desc"] | string, what: string): Error {
  return new Error(`amino JSON cannot hold ${what} (${place}): sign in direct mode`);
}
