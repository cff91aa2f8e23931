import type { JsonValue } from "@bufbuild/protobuf";
import { fromBase64, utf8ToBytes } from "@satchel-chain/crypto";
import { checked32, checked64 } from "./integers.js";
import { canonicalDigits, decimalToScaled, fromDigits } from "./numbers.js";
import { type Field, quote } from "./plan.js";
import { stringifyJson } from "./stringify.js";

const FLOAT = /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|NaN|-?Infinity)$/;

export function mismatch(expected: string, json: unknown): Error {
  let found = typeof json === "string" ? quote(json) : "an object";
  if (Array.isArray(json)) found = "a list";
  else if (json === null || (typeof json !== "object" && typeof json !== "string")) found = String(json);
  return new Error(`expected ${expected}, got ${found}`);
}

export function expectString(json: unknown): string {
  if (typeof json !== "string") throw mismatch("a string", json);
  return json;
}

/** One value of any field but a message. */
export function scalarFromJson(field: Field, json: unknown): unknown {
  const { kind } = field;
  switch (kind) {
    case "string":
      return expectString(json);
    case "bytes":
      return field.rawJson ? utf8ToBytes(stringifyJson(json as JsonValue)) : readBase64(expectString(json));
    case "bool":
      if (typeof json !== "boolean") throw mismatch("true or false", json);
      return json;
    case "int":
      return fromDigits(field, canonicalDigits(integerText(json), kind));
    case "dec":
      return fromDigits(field, decimalToScaled(decimalText(json)));
    case "enum":
      return readEnum(field, json);
    case "double":
    case "float":
      return readFloat(kind, json);
    default: {
      const text = integerText(json);
      if (!/^[+-]?\d{1,40}$/.test(text)) throw mismatch("a whole number", json);
      return typeof field.zero === "bigint" ? checked64(kind, BigInt(text)) : checked32(kind, Number(BigInt(text)));
    }
  }
}

function integerText(json: unknown): string {
  if (typeof json === "string" || typeof json === "bigint" || Number.isSafeInteger(json)) return String(json);
  if (Number.isInteger(json)) throw new Error(`${json} is too large to be exact as a JSON number: put it in quotes`);
  throw mismatch("a whole number", json);
}

function decimalText(json: unknown): string {
  if (typeof json === "string" || typeof json === "bigint") return String(json);
  if (typeof json !== "number") throw mismatch("a decimal", json);
  if (Number.isInteger(json)) return integerText(json);
  const [mantissa = "", exponent] = String(Math.abs(json)).split("e-");
  const plain = exponent ? `0.${"0".repeat(Number(exponent) - 1)}${mantissa.replace(".", "")}` : mantissa;
  return json < 0 ? `-${plain}` : plain;
}

function readFloat(kind: "double" | "float", json: unknown): number {
  const numeric =
    typeof json === "number" || typeof json === "bigint" || (typeof json === "string" && FLOAT.test(json));
  if (!numeric) throw mismatch("a number", json);
  const value = kind === "float" ? Math.fround(Number(json)) : Number(json);
  if (!Number.isFinite(value) && String(value) !== String(json)) throw mismatch(`a number that fits a ${kind}`, json);
  return value;
}

function readEnum(field: Field, json: unknown): number {
  const values = field.enum?.values ?? [];
  const named = values.find((value) => value.name === json);
  if (named !== undefined) return named.number;
  if (typeof json !== "object" && /^-?\d{1,10}$/.test(String(json))) return checked32("int32", Number(json));
  throw mismatch(`one of ${values.map((value) => value.name).join(", ")}`, json);
}

/** Protobuf JSON allows the URL alphabet, and leaving out the padding. */
function readBase64(text: string): Uint8Array {
  const standard = text.replaceAll("-", "+").replaceAll("_", "/");
  return fromBase64(standard.padEnd(Math.ceil(standard.length / 4) * 4, "="));
}
