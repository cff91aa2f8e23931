import type { DescMessage, Message } from "@bufbuild/protobuf";
import { utf8ToBytes } from "@satchel-chain/crypto";
import { decode } from "./decode.js";
import { encode } from "./encode.js";
import { keyValue, sortedKeys } from "./maps.js";
import { type Field, type Fields, type Plan, planOf, valueIn } from "./plan.js";

const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", '"': '\\"', "\\": "\\\\" };
const NOT_FINITE: Readonly<Record<string, string>> = { NaN: "nan", Infinity: "inf", "-Infinity": "-inf" };

function escapeByte(byte: number): string {
  const character = String.fromCharCode(byte);
  return ESCAPES[character] ?? (byte >= 0x20 && byte < 0x7f ? character : `\\${byte.toString(8).padStart(3, "0")}`);
}

/** The shortest digits, as Go prints them: with an exponent of two digits or more below 1e-4 and from 1e21. */
function floatText(value: number): string {
  if (!Number.isFinite(value)) return NOT_FINITE[value] ?? "";
  const [digits, exponent] = value.toExponential().split("e");
  if (Number(exponent) >= -4) return String(value);
  return `${digits}e-${String(-Number(exponent)).padStart(2, "0")}`;
}

function valueText(field: Field, value: unknown): string {
  if (field.plan) return `<${fieldsText(field.plan, value as Fields)}>`;
  if (field.enum) return field.enum.value[value as number]?.name ?? String(value);
  if (field.kind === "double" || field.kind === "float") return floatText(value as number);
  const bytes = typeof value === "string" ? utf8ToBytes(value) : value;
  return ArrayBuffer.isView(bytes) ? `"${Array.from(bytes as Uint8Array, escapeByte).join("")}"` : String(value);
}

function textsOf(field: Field, value: unknown): string[] {
  if (value === undefined) return [];
  if (field.shape === "list") return (value as unknown[]).map((item) => valueText(field, item));
  const { mapKey } = field;
  if (mapKey) {
    const map = value as Fields;
    return sortedKeys(map, mapKey).map(
      (key) => `<key:${valueText(mapKey, keyValue(mapKey, key))} value:${valueText(field, map[key])} >`,
    );
  }
  // A duration that Go holds by value is a number to it.
  if (field.always && field.plan?.wellKnown === "duration" && fieldsText(field.plan, value as Fields) === "") return [];
  const isZero = value === field.zero || (ArrayBuffer.isView(value) && value.byteLength === 0);
  return isZero && !field.optional ? [] : [valueText(field, value)];
}

const fieldsText = (plan: Plan, message: Fields): string =>
  plan.declared
    .flatMap((field) => textsOf(field, valueIn(message, field)).map((text) => `${field.name}:${text} `))
    .join("");

/** Protobuf's compact text form, in which Go prints a message: `amount:<denom:"upokt" amount:"5" > `. */
export function protoText(schema: DescMessage, message: Message): string {
  // Encoding fills in the fields that Go holds by value.
  return fieldsText(planOf(schema), decode(schema, encode(schema, message)));
}
