import type { JsonValue } from "@bufbuild/protobuf";

/** Anything but the printable ASCII that Go leaves alone. */
const NEEDS_CARE = /[^ !#-%'-;=?-[\]-~]/;
const HTML_UNSAFE = /[<>&\u2028\u2029]/g;

/** Compact JSON as Go's encoding/json writes it: `<`, `>`, `&`, U+2028 and U+2029 are escaped, and -0 keeps its sign. */
export function stringifyJson(value: JsonValue): string {
  if (typeof value === "string") return stringifyText(value);
  if (typeof value === "number") return stringifyNumber(value);
  if (typeof value !== "object" || value === null) return String(value ?? null);
  let text = "";
  let comma = "";
  if (Array.isArray(value)) {
    for (const item of value) {
      text += comma + stringifyJson(item);
      comma = ",";
    }
    return `[${text}]`;
  }
  for (const key of Object.keys(value)) {
    const item = value[key];
    if (item === undefined) continue;
    text += `${comma}${stringifyText(key)}:${stringifyJson(item)}`;
    comma = ",";
  }
  return `{${text}}`;
}

function stringifyText(text: string): string {
  if (!NEEDS_CARE.test(text)) return `"${text}"`;
  return JSON.stringify(text).replace(HTML_UNSAFE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Go chooses digits and exponents by JavaScript's rules. */
function stringifyNumber(value: number): string {
  if (!Number.isFinite(value)) throw new Error(`JSON cannot hold ${value}`);
  return Object.is(value, -0) ? "-0" : String(value);
}
