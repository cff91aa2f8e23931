import type * as Jsonc from "jsonc-parser";
import { show } from "../printable.js";
import { addEntry, REPEATED_KEY, type Table, type Value } from "../value.js";
import { load, type Source, tooDeep } from "./format.js";
import { exactNumber, parseCleanJson } from "./json-fast.js";

/** Also reads comments and trailing commas. */
export function parseJson(source: Source): Value | undefined {
  const clean = source.mark ? undefined : parseCleanJson(source.text, source.maxDepth);
  return clean === undefined ? parseWithPositions(source) : clean;
}

function parseWithPositions({ text, maxDepth, fail, mark }: Source): Value | undefined {
  const { visit, printParseErrorCode } = load("jsonc-parser") as typeof Jsonc;
  const open: { container: Table | Value[]; key: string; keyLine: number }[] = [];
  const path: (string | number)[] = [];
  let root: Value | undefined;

  function startValue(line: number): void {
    const parent = open.at(-1);
    if (!parent) mark?.(path, line + 1);
    else if (Array.isArray(parent.container)) {
      path.push(parent.container.length);
      mark?.(path, line + 1);
    }
  }

  function endValue(value: Value): void {
    const parent = open.at(-1);
    if (!parent) root = value;
    else if (Array.isArray(parent.container)) parent.container.push(value);
    else if (!addEntry(parent.container, parent.key, value)) fail(parent.keyLine, path, REPEATED_KEY);
    path.pop();
  }

  function begin(container: Table | Value[], line: number): undefined {
    startValue(line);
    if (open.push({ container, key: "", keyLine: 0 }) > maxDepth) fail(line + 1, [], tooDeep(maxDepth));
  }

  const end = () => endValue(open.pop()?.container ?? null);

  const visitor: Jsonc.JSONVisitor = {
    onObjectBegin: (_offset, _length, line) => begin({}, line),
    onArrayBegin: (_offset, _length, line) => begin([], line),
    onObjectEnd(_offset, length, line) {
      // The library closes what is open at the end of the text before it reports the fault.
      if (length === 0) fail(line + 1, path, "invalid JSON: the file ends too soon");
      end();
    },
    onArrayEnd: end,
    onObjectProperty(key, _offset, _length, line) {
      Object.assign(open.at(-1) ?? {}, { key, keyLine: line + 1 });
      path.push(key);
      mark?.(path, line + 1);
    },
    onLiteralValue(value: Value, offset, length, line) {
      startValue(line);
      endValue(typeof value === "number" ? exactNumber(text.slice(offset, offset + length)) : value);
    },
    onError(code, offset, length, line) {
      const what = printParseErrorCode(code).replace(/(?<=.)[A-Z]/g, " $&");
      const found = length ? `${what.toLowerCase()} at ${show(text.slice(offset, offset + length))}` : undefined;
      fail(line + 1, path, `invalid JSON: ${found ?? "the file ends too soon"}`);
    },
  };
  visit(text, visitor, { allowTrailingComma: true, allowEmptyContent: true });
  return root;
}
