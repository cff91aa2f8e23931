import { type DescField, type DescMessage, ScalarType } from "@bufbuild/protobuf";
import { HEIGHT_HEADER } from "../status.js";
import { fieldsAlong } from "./request.js";
import type { Route } from "./routes.js";

const STRING = { type: "string" };
const INT32 = { type: "integer", format: "int32" };
const INT64 = { type: "string", format: "int64" };
const UINT32 = { type: "integer", format: "int64", minimum: 0 };
const UINT64 = { type: "string", format: "uint64" };

const SCALARS: Record<ScalarType, object> = {
  [ScalarType.BOOL]: { type: "boolean" },
  [ScalarType.BYTES]: { type: ["string", "null"], format: "byte" },
  [ScalarType.DOUBLE]: { type: "number", format: "double" },
  [ScalarType.FLOAT]: { type: "number", format: "float" },
  [ScalarType.STRING]: STRING,
  [ScalarType.INT32]: INT32,
  [ScalarType.SINT32]: INT32,
  [ScalarType.SFIXED32]: INT32,
  [ScalarType.UINT32]: UINT32,
  [ScalarType.FIXED32]: UINT32,
  [ScalarType.INT64]: INT64,
  [ScalarType.SINT64]: INT64,
  [ScalarType.SFIXED64]: INT64,
  [ScalarType.UINT64]: UINT64,
  [ScalarType.FIXED64]: UINT64,
};

const WELL_KNOWN: Record<string, object> = {
  "google.protobuf.Any": { type: "object", properties: { "@type": STRING }, additionalProperties: true },
  "google.protobuf.Duration": STRING,
  "google.protobuf.Timestamp": { type: "string", format: "date-time" },
};

const STATUS = { type: "object", properties: { code: INT32, message: STRING, details: { type: "array", items: {} } } };
const HEIGHT = { name: HEIGHT_HEADER, in: "header", description: "Reads the state after this block.", schema: INT64 };

const jsonContent = (schema: object): object => ({ content: { "application/json": { schema } } });

/** The fields that a query string can set, by dotted name. */
function queryFields(schema: DescMessage, above: readonly DescMessage[] = []): [string, DescField][] {
  return schema.fields.flatMap((field): [string, DescField][] => {
    const { message, name, fieldKind } = field;
    if (fieldKind === "map" || message?.typeName === "google.protobuf.Any") return [];
    if (!message || message.typeName in WELL_KNOWN) return [[name, field]];
    if (fieldKind === "list" || above.includes(message)) return [];
    return queryFields(message, [...above, schema]).map(([inner, leaf]) => [`${name}.${inner}`, leaf]);
  });
}

/** An OpenAPI 3.1 document of the routes. */
export function openApiDocument(routes: readonly Route[], info: { title: string; version: string }): object {
  const schemas: Record<string, object> = { Status: STATUS, ...WELL_KNOWN };

  function reference({ typeName, fields }: DescMessage): object {
    if (!schemas[typeName]) {
      // Listed before its fields are, since it may contain itself.
      const properties: Record<string, object> = {};
      schemas[typeName] = { type: "object", properties };
      for (const field of fields) {
        properties[field.name] =
          field.fieldKind === "message" ? { anyOf: [schemaOf(field), { type: "null" }] } : schemaOf(field);
      }
    }
    return { $ref: `#/components/schemas/${typeName}` };
  }

  function schemaOf(field: DescField): object {
    const names = field.enum?.values.map(({ name }) => name);
    const item = field.message
      ? reference(field.message)
      : names
        ? { type: "string", enum: names }
        : SCALARS[field.scalar ?? ScalarType.STRING];
    if (field.fieldKind === "list") return { type: "array", items: item };
    return field.fieldKind === "map" ? { type: "object", additionalProperties: item } : item;
  }

  function operation({ method, segments, hasBody }: Route, operationId: string): object {
    const inPath = segments.flatMap((segment) => (typeof segment === "string" ? [] : [segment.field]));
    const inQuery = hasBody ? [] : queryFields(method.input).filter(([name]) => !inPath.includes(name));
    const pathSchema = (name: string): object => fieldsAlong(method.input, name)?.map(schemaOf).at(-1) ?? STRING;
    return {
      operationId,
      tags: [method.parent.file.proto.package],
      parameters: [
        ...inPath.map((name) => ({ name, in: "path", required: true, schema: pathSchema(name) })),
        ...inQuery.map(([name, field]) => ({ name, in: "query", schema: schemaOf(field) })),
        HEIGHT,
      ],
      ...(hasBody && { requestBody: { required: true, ...jsonContent(reference(method.input)) } }),
      responses: {
        200: { description: "The reply.", ...jsonContent(reference(method.output)) },
        default: { description: "A gRPC status.", ...jsonContent({ $ref: "#/components/schemas/Status" }) },
      },
    };
  }

  const paths: Record<string, Record<string, object>> = {};
  const reachable = new Set<string>();
  const ids = new Set<string>();
  for (const route of routes) {
    const path = `/${route.segments.map((segment) => (typeof segment === "string" ? segment : `{${segment.field}}`)).join("/")}`;
    // Of two routes with one form, only the first is ever served.
    const form = route.verb + path.replace(/\{[^}]*\}/g, "{}");
    if (reachable.has(form)) continue;
    let id = `${route.method.parent.typeName}.${route.method.name}`;
    while (ids.has(id)) id += "_";
    reachable.add(form);
    ids.add(id);
    paths[path] = { ...paths[path], [route.verb.toLowerCase()]: operation(route, id) };
  }
  const sorted = Object.entries(paths).sort(([a], [b]) => (a < b ? -1 : 1));
  return { openapi: "3.1.0", info, paths: Object.fromEntries(sorted), components: { schemas } };
}
