import { clip } from "./lists.js";

const MAX_LENGTH = 300;
const MAX_DEPTH = 4;

/** Where JSON-RPC, GraphQL, gRPC's gateway and most REST servers put an error's words. */
const ERROR_FIELDS = ["error", "errors", "message", "detail", "title"];

const fieldOf = (json: unknown, name: string): unknown => (json as Record<string, unknown> | null)?.[name] ?? undefined;

function wordsIn(json: unknown, depth = 0): string {
  if (typeof json === "string") return json;
  if (depth === MAX_DEPTH) return "";
  const parts = Array.isArray(json) ? json : ERROR_FIELDS.map((name) => fieldOf(json, name));
  const said = parts.map((part) => (part === undefined ? "" : wordsIn(part, depth + 1)));
  return [...new Set(said)].filter(Boolean).join(": ");
}

function parsed(body: string): unknown {
  try {
    return JSON.parse(body);
  } catch {
    return body;
  }
}

/** A back end's reply for a person: the result of JSON-RPC, or an error's words. What has neither is left as it is. */
export function readReply(status: number, body: string): { isError: boolean; text: string } {
  const json = parsed(body);
  const isError = status >= 400 || ["error", "errors"].some((name) => fieldOf(json, name));
  const result = fieldOf(json, "result");
  const text = isError ? wordsIn(json) : typeof result === "string" ? result : JSON.stringify(result);
  return { isError, text: clip(text || body, MAX_LENGTH) };
}
