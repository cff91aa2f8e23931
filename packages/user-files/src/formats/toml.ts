// The library gives no positions and refuses any repeated key, so it is handed one statement at a time.
import type * as Toml from "smol-toml";
import type { Path } from "../error.js";
import { addEntry, getOwn, isTable, REPEATED_KEY, setOwn, type Table, type Value } from "../value.js";
import { load, type Source, tooDeep } from "./format.js";

interface Statement {
  line: number;
  text: string;
  /** What comes before `=`. A table's header has none. */
  key: string | undefined;
}

/** A node's settings have a few hundred. */
const MAX_STATEMENTS = 20_000;

/** Strings (closed or not), comments, and the punctuation that counts outside them. */
const TOKEN =
  /"""(?:\\[\s\S]|[^\\])*?(?:"{3,5}|\\?$)|'''[\s\S]*?(?:'{3,5}|$)|"(?:\\.|[^"\\\n])*"?|'[^'\n]*'?|#.*|[[\]{}=\n]/g;

function* statements({ text: whole, maxDepth, fail }: Source): Generator<Statement> {
  let [start, line, depth] = [0, 1, 0];
  let key: string | undefined;
  for (const { 0: token, index } of `${whole}\n`.matchAll(TOKEN)) {
    if (token === "[" || token === "{") depth++;
    else if (token === "]" || token === "}") depth--;
    else if (token === "=") key ??= whole.slice(start, index);
    if (depth > maxDepth) fail(line, [], tooDeep(maxDepth));
    const atEnd = index + token.length > whole.length;
    if (!atEnd && (token !== "\n" || depth > 0)) continue;
    const text = whole.slice(start, index + token.length);
    if (!/^\s*(#|$)/.test(text)) yield { line, text, key };
    line += text.split("\n").length - 1;
    [start, depth, key] = [index + 1, 0, undefined];
  }
}

function plain(value: unknown): Value {
  if (typeof value === "bigint") return String(value);
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map(plain);
  if (!isTable(value)) return value as Value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)]));
}

export function parseToml(source: Source): Value | undefined {
  const { maxDepth, fail, mark } = source;
  const toml = load("smol-toml") as typeof Toml;
  const root: Table = {};
  let section: { table: Table; path: Path } = { table: root, path: [] };

  function parse(text: string, line: number): unknown {
    try {
      return toml.parse(text, { integersAsBigInt: "asNeeded" });
    } catch (error) {
      const { message, line: within = 1 } = error as Toml.TomlError;
      const reason = message.replace(/^Invalid TOML document: |\n[\s\S]*/g, "");
      return fail(line + within - 1, section.path, `invalid TOML: ${reason}`);
    }
  }

  /** Follows a parsed `a.b.c` down to its end, or for `count` keys. */
  function unwrap(parsed: unknown, count = Number.POSITIVE_INFINITY): { keys: string[]; leaf: unknown } {
    const keys: string[] = [];
    let leaf = parsed;
    while (keys.length < count && isTable(leaf)) {
      const [entry] = Object.entries(leaf);
      if (!entry) break;
      keys.push(entry[0]);
      leaf = entry[1];
    }
    return { keys, leaf };
  }

  function descend(from: typeof section, keys: string[], line: number): typeof section {
    let { table, path } = from;
    for (const key of keys) {
      if (getOwn(table, key) === undefined) setOwn(table, key, {});
      let next = getOwn(table, key);
      path = Array.isArray(next) ? [...path, key, next.length - 1] : [...path, key];
      if (Array.isArray(next)) next = next.at(-1);
      if (path.length >= maxDepth) fail(line, [], tooDeep(maxDepth));
      table = isTable(next) ? next : fail(line, path, REPEATED_KEY);
      mark?.(path, line);
    }
    return { table, path };
  }

  let count = 0;
  for (const { line, text, key } of statements(source)) {
    if (++count > MAX_STATEMENTS) fail(undefined, [], `has over ${MAX_STATEMENTS} keys and sections`);
    const parsed = parse(text, line);
    const { keys, leaf } = unwrap(parsed, key === undefined ? undefined : unwrap(parse(`${key}=0`, line)).keys.length);
    const name = keys.pop() ?? "";
    const parent = descend(key === undefined ? { table: root, path: [] } : section, keys, line);
    const path = [...parent.path, name];
    mark?.(path, line);
    if (key !== undefined) {
      if (!addEntry(parent.table, name, plain(leaf))) fail(line, path, REPEATED_KEY);
      continue;
    }
    const earlier = getOwn(parent.table, name);
    if (earlier !== undefined && Array.isArray(earlier) !== Array.isArray(leaf)) fail(line, path, REPEATED_KEY);
    if (Array.isArray(earlier)) earlier.push({});
    else if (Array.isArray(leaf)) setOwn(parent.table, name, [{}]);
    section = descend(parent, [name], line);
  }
  return count === 0 ? undefined : root;
}
