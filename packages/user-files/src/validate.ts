// Only zod's types are imported: a caller that brings no schema does not pay for the library.
import type { z } from "zod";
import { type FileError, isFileError, type Path } from "./error.js";
import { suggestion } from "./nearest.js";
import { show } from "./printable.js";
import { missedKey } from "./stray-keys.js";
import { getOwn, isTable, type Table, type Value } from "./value.js";

/** A zod schema, or a function whose errors may carry the `path` of the fault. */
export type Validator<T> = z.ZodType<T> | ((value: Value) => T);

export interface ValidateOptions {
  /** Makes an unknown key under a schema a warning: it is reported here and left out. */
  onUnknownKey?: ((warning: FileError) => void) | undefined;
  /** Keys whose loss would cost money. An unknown key that resembles one, at any depth, is refused all the same. */
  vitalKeys?: readonly string[] | undefined;
}

type ErrorAt = (path: Path, reason: string, options?: ErrorOptions) => FileError;

const KINDS: Record<string, string> = {
  object: "a group of keys",
  record: "a group of keys",
  array: "a list",
  string: "text",
};

/** Each warning costs a search for its line. */
const MAX_WARNINGS = 20;
/** A file with more is of another kind. */
const MAX_UNKNOWN_KEYS = 1000;

const plainPath = (path: readonly PropertyKey[]): Path => path.map((s) => (typeof s === "number" ? s : String(s)));

function valueAt(root: Value, path: Path): Value | undefined {
  return path.reduce<Value | undefined>(
    (value, step) => (typeof value === "object" && value ? getOwn(value as Table, String(step)) : undefined),
    root,
  );
}

function runSchema<T>(schema: z.ZodType<T>, value: Value) {
  const knownKeys = new Map<readonly string[], string[]>();
  const result = schema.safeParse(value, {
    error(issue) {
      if (issue.code === "unrecognized_keys") {
        knownKeys.set(issue.keys, Object.keys((issue.inst as z.ZodObject | undefined)?.shape ?? {}));
      } else if (issue.input === undefined) return "is required";
      else if (issue.code === "invalid_type") {
        return `expected ${KINDS[issue.expected] ?? issue.expected}, found ${show(issue.input)}`;
      } else if (issue.code === "invalid_value") {
        return `${show(issue.input)} is not allowed; ${suggestion(String(issue.input), issue.values.map(String))}`;
      }
      return undefined;
    },
  });
  const unknown = (result.error?.issues ?? []).flatMap((issue) =>
    issue.code === "unrecognized_keys"
      ? issue.keys.map((key) => ({ parent: plainPath(issue.path), key, known: knownKeys.get(issue.keys) ?? [] }))
      : [],
  );
  return { result, unknown };
}

function bySchema<T>(schema: z.ZodType<T>, value: Value, errorAt: ErrorAt, options: ValidateOptions): T {
  const { onUnknownKey, vitalKeys = [] } = options;
  const { result, unknown } = runSchema(schema, value);
  if (result.success) return result.data;
  if (unknown.length === 0) {
    const issue = result.error.issues[0] as z.core.$ZodIssue;
    const { message } = (issue.code === "invalid_key" && issue.issues[0]) || issue;
    throw errorAt(plainPath(issue.path), message);
  }
  // Unknown keys come first: a mistyped key is the cause of the "is required" beside it.
  const pruned = structuredClone(value);
  for (const [count, { parent, key, known }] of unknown.entries()) {
    const fault = () => errorAt([...parent, key], `unknown key; ${suggestion(key, known)}`);
    const table = valueAt(pruned, parent);
    if (!onUnknownKey || unknown.length > MAX_UNKNOWN_KEYS || !isTable(table) || !Object.hasOwn(table, key))
      throw fault();
    const missed = missedKey(key, vitalKeys, Object.keys(table));
    if (missed !== undefined) {
      throw known.includes(missed) ? fault() : errorAt([...parent, key], `unknown key; "${missed}" belongs elsewhere`);
    }
    if (count < MAX_WARNINGS) onUnknownKey(fault());
    delete table[key];
  }
  return bySchema(schema, pruned, errorAt, options);
}

export function validate<T>(validator: Validator<T>, value: Value, errorAt: ErrorAt, options: ValidateOptions): T {
  if (typeof validator !== "function") return bySchema(validator, value, errorAt, options);
  try {
    return validator(value);
  } catch (cause) {
    const { path, reason, message } = cause as Error & { path?: unknown; reason?: unknown };
    if (isFileError(cause) || !Array.isArray(path)) throw cause;
    // Such messages often begin with the field, which is about to be named anyway.
    const bare =
      path.length > 0 ? message.replace(/^\S+: /, (head) => (head.includes(path.at(-1)) ? "" : head)) : message;
    throw errorAt(path, typeof reason === "string" ? reason : bare, { cause });
  }
}
