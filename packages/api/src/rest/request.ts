// From a URL or a body to a request message, as grpc-gateway reads them.
import { type DescField, type DescMessage, ScalarType } from "@bufbuild/protobuf";
import { encode, fromJson, messageOf, type TypeRegistry } from "@satchel-chain/core";
import type { Match } from "./routes.js";

type Json = Record<string, unknown>;

export const MAX_DEPTH = 64;

const TRUE = /^(?:1|t|T|true|True|TRUE)$/;
const FALSE = /^(?:0|f|F|false|False|FALSE)$/;

/** The fields along a dotted name such as `pagination.limit`. Nothing if there is no such field. */
export function fieldsAlong(schema: DescMessage, name: string): DescField[] | undefined {
  const fields: DescField[] = [];
  let parent: DescMessage | undefined = schema;
  for (const part of name.split(".", MAX_DEPTH)) {
    const field: DescField | undefined = parent?.fields.find((each) => each.name === part || each.jsonName === part);
    if (!field) return undefined;
    fields.push(field);
    parent = field.fieldKind === "message" ? field.message : undefined;
  }
  return fields;
}

function valueFor({ scalar }: DescField, text: string): unknown {
  if (scalar === ScalarType.BOOL && (TRUE.test(text) || FALSE.test(text))) return TRUE.test(text);
  // A page key that is pasted into a URL unescaped has had its plus signs read as spaces.
  return scalar === ScalarType.BYTES ? text.replaceAll(" ", "+") : text;
}

/** An unknown name is ignored, and a single field keeps its first value. */
function assign(json: Json, schema: DescMessage, name: string, text: string): void {
  const parents = fieldsAlong(schema, name) ?? [];
  const field = parents.pop();
  if (!field) return;
  let holder = json;
  for (const parent of parents) {
    holder[parent.name] ??= {};
    if (typeof holder[parent.name] !== "object") throw new Error(`${parent.name} is given both whole and in parts`);
    holder = holder[parent.name] as Json;
  }
  const value = valueFor(field, text);
  if (field.fieldKind !== "list") holder[field.name] ??= value;
  else if (Array.isArray(holder[field.name])) (holder[field.name] as unknown[]).push(value);
  else holder[field.name] = [value];
}

function checkDepth(value: unknown, depth: number): void {
  if (typeof value !== "object" || value === null) return;
  if (depth > MAX_DEPTH) throw new Error(`the body is nested deeper than ${MAX_DEPTH} levels`);
  for (const item of Object.values(value)) checkDepth(item, depth + 1);
}

function parseBody(body: string): Json {
  let json: unknown;
  try {
    json = JSON.parse(body.trim() || "{}");
  } catch (error) {
    throw new Error(`the body is not JSON: ${messageOf(error)}`);
  }
  if (typeof json !== "object" || json === null || Array.isArray(json))
    throw new Error("the body must be a JSON object");
  checkDepth(json, 1);
  return json as Json;
}

/** The encoded request. Throws on whatever the caller got wrong. */
export function readRequest({ route, values }: Match, query: string, body: string, registry: TypeRegistry): Uint8Array {
  const { input } = route.method;
  const json = route.hasBody ? parseBody(body) : {};
  for (const [name, text] of [...values, ...new URLSearchParams(route.hasBody ? "" : query)])
    assign(json, input, name, text);
  return encode(input, fromJson(input, json, { registry, ignoreUnknown: true }));
}
