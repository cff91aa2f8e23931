import type * as Yaml from "yaml";
import type { Path } from "../error.js";
import { addEntry, getOwn, isTable, REPEATED_KEY, setOwn, type Table, type Value } from "../value.js";
import { load, type Source, tooDeep } from "./format.js";

/** A number stays text unless it prints as it was written: the id `0021` and the version `1.10` survive. */
function scalarValue({ value, source }: Yaml.Scalar.Parsed): Value {
  if (value === null || typeof value === "boolean" || typeof value === "string") return value;
  const exact = typeof value === "number" && String(value) === source && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  return exact ? value : source;
}

/** The library spends about a kilobyte on each node, so the tokens are counted before any node is built. */
function checkTokens(yaml: typeof Yaml, { text, maxYamlTokens, fail }: Source): void {
  if (text.length <= maxYamlTokens) return;
  const refuse = () => fail(undefined, [], `has over ${maxYamlTokens} YAML tokens; split it into several files`);
  // Text of many lines is one token to the lexer.
  if (text.split("\n", maxYamlTokens + 1).length > maxYamlTokens) refuse();
  let count = 0;
  for (const lexeme of new yaml.Lexer().lex(text)) {
    if (lexeme !== yaml.CST.SCALAR && !/^[ \t]+$/.test(lexeme) && ++count > maxYamlTokens) refuse();
  }
}

const isFault = (code: Yaml.ErrorCode, isWarning = false): boolean => !isWarning || code === "TAG_RESOLVE_FAILED";

/**
 * The library makes an `Error` of every fault, and a file can have one for each byte. It has no option to stop at the
 * first, so its private listener is wrapped.
 */
function composerOfFirstFault(yaml: typeof Yaml): Yaml.Composer {
  const composer = new yaml.Composer({ uniqueKeys: false });
  const hooks = composer as unknown as {
    onError(at: unknown, code: Yaml.ErrorCode, message: string, isWarning?: boolean): void;
  };
  const record = hooks.onError;
  let hasFault = false;
  hooks.onError = (at, code, message, isWarning) => {
    if (hasFault || !isFault(code, isWarning)) return;
    hasFault = true;
    record(at, code, message, isWarning);
  };
  return composer;
}

export function parseYaml(source: Source): Value | undefined {
  const { text, maxDepth, maxAliasValues, fail, mark } = source;
  const yaml = load("yaml") as typeof Yaml;
  checkTokens(yaml, source);
  const lineCounter = new yaml.LineCounter();
  const lineAt = (offset: number) => lineCounter.linePos(offset).line;
  const anchors = new Map<string, Yaml.ParsedNode>();
  const targets = new Map<Yaml.Alias, Yaml.ParsedNode | undefined>();
  let aliasValues = 0;

  function convert(node: Yaml.ParsedNode | null, path: Path, aliased: boolean): Value {
    if (node === null) return null;
    const line = lineAt(node.range[0]);
    if (aliased && ++aliasValues > maxAliasValues) fail(line, [], `aliases expand to over ${maxAliasValues} values`);
    if (yaml.isAlias(node)) {
      // An anchor's name can be used again, so an alias is bound where it is first met.
      if (!aliased) targets.set(node, anchors.get(node.source));
      return convert(targets.get(node) ?? fail(line, path, `no anchor &${node.source} comes before it`), path, true);
    }
    if (node.anchor && !aliased) anchors.set(node.anchor, node);
    if (yaml.isScalar(node)) return scalarValue(node);
    if (path.length >= maxDepth) fail(line, [], tooDeep(maxDepth));
    if (yaml.isMap(node)) return convertMap(node, path, aliased);
    return node.items.map((item, index) => {
      if (!yaml.isNode(item)) return fail(line, path, "this YAML tag is not supported");
      mark?.([...path, index], lineAt(item.range[0]));
      return convert(item, [...path, index], aliased);
    });
  }

  const merging = new Set<Yaml.YAMLMap.Parsed>();

  function convertMap(node: Yaml.YAMLMap.Parsed, path: Path, aliased: boolean): Table {
    const table: Table = {};
    const bases: Table[] = [];
    for (const { key, value } of node.items) {
      const line = lineAt((key ?? node).range[0]);
      if (!yaml.isScalar(key)) return fail(line, path, "a key must be plain text; is a {{template}} left unfilled?");
      if (key.source === "<<" && key.type === "PLAIN") {
        if (merging.has(node)) fail(line, path, "a group of keys is merged into itself");
        if (merging.add(node).size > maxDepth) fail(line, [], tooDeep(maxDepth));
        for (const base of [convert(value, path, aliased)].flat()) {
          bases.push(isTable(base) ? base : fail(line, path, "<< takes a group of keys, or a list of groups"));
        }
        merging.delete(node);
        continue;
      }
      const here = [...path, key.source];
      mark?.(here, line);
      if (!addEntry(table, key.source, convert(value, here, aliased))) fail(line, here, REPEATED_KEY);
    }
    for (const [key, value] of bases.flatMap((base) => Object.entries(base))) {
      if (getOwn(table, key) === undefined) setOwn(table, key, value);
    }
    return table;
  }

  // The library builds nodes by recursion, so the depth is checked on its tokens as they are read.
  const parser = new yaml.Parser(lineCounter.addNewLine);
  lineCounter.addNewLine(0);
  /** The first token that fits nowhere. A fault in what comes before it says more. */
  let stray: Yaml.CST.ErrorToken | undefined;
  function* tokens(): Generator<Yaml.CST.Token> {
    for (const lexeme of new yaml.Lexer().lex(text)) {
      for (const token of parser.next(lexeme)) {
        if (token.type === "error") stray ??= token;
        else yield token;
      }
      if (stray) break;
      if (parser.stack.length > maxDepth + 2) fail(lineAt(parser.offset), [], tooDeep(maxDepth));
    }
    yield* parser.end();
  }

  let root: Value | undefined;
  for (const { contents, errors, warnings } of composerOfFirstFault(yaml).compose(tokens())) {
    const fault = errors[0] ?? warnings.find(({ code }) => isFault(code, true));
    if (fault) fail(lineAt(fault.pos[0]), [], `invalid YAML: ${fault.message}`);
    if (stray) break;
    if (contents === null || (yaml.isScalar(contents) && contents.value === null)) continue;
    if (root !== undefined) fail(lineAt(contents.range[0]), [], "a second YAML document starts here; keep one");
    mark?.([], lineAt(contents.range[0]));
    root = convert(contents, [], false);
  }
  if (stray) fail(lineAt(stray.offset), [], `invalid YAML: ${stray.message}`);
  return root;
}
