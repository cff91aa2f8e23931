import { constants } from "node:buffer";
import { FileError, type Path } from "./error.js";
import type { Parser, Source } from "./formats/format.js";
import { parseJson } from "./formats/json.js";
import { parseToml } from "./formats/toml.js";
import { parseYaml } from "./formats/yaml.js";
import { lineBySearch, lineIndex } from "./lines.js";
import { undoPasting, withoutFence } from "./pasted.js";
import { DEFAULT_MAX_BYTES, decode, NOT_UNICODE, readBytes, tooLarge } from "./source.js";
import { tidy } from "./tidy.js";
import { type ValidateOptions, type Validator, validate } from "./validate.js";
import { countValues, type Value } from "./value.js";

export type Format = "json" | "yaml" | "toml";

export interface ReadOptions {
  /** By default the file's extension decides; failing that, JSON if the text opens with `{` or `[`, else YAML. */
  format?: Format | undefined;
  /** 8 MiB by default. */
  maxBytes?: number | undefined;
  /** 64 by default. */
  maxDepth?: number | undefined;
  /** How many values YAML aliases may expand to; 100,000 by default. */
  maxAliasValues?: number | undefined;
  /** How many words, marks and line ends YAML may have; 100,000 by default, which is about 25,000 lines. */
  maxYamlTokens?: number | undefined;
  /** How many values it may hold: 100,000 for each 8 MiB of `maxBytes` by default. `verbatim` has no such limit. */
  maxValues?: number | undefined;
  /** Leaves every string as written. For files where each byte counts: a genesis, a signed transaction. */
  verbatim?: boolean | undefined;
  /** Lets `UPDATE_ME` and the like through. Implied by `verbatim`. */
  allowPlaceholders?: boolean | undefined;
  /** Reads a file of only spaces and comments as `{}`. */
  allowEmpty?: boolean | undefined;
}

export interface Document {
  readonly file: string;
  readonly value: Value;
  /** The line of a value or, when it is missing, of the nearest thing around it. */
  locate(path: Path): number;
  fail(path: Path, reason: string): never;
  /** The validator's result. Its first complaint becomes a `FileError`. */
  validate<T>(validator: Validator<T>, options?: ValidateOptions): T;
}

const PARSERS: Record<Format, Parser> = { json: parseJson, yaml: parseYaml, toml: parseToml };

function formatOf(file: string, text: string): Format {
  const extension = /\.(json|ya?ml|toml)$/i.exec(file)?.[1]?.toLowerCase();
  if (extension) return extension === "yml" ? "yaml" : (extension as Format);
  return /^\s*[{[]/.test(text) ? "json" : "yaml";
}

const byteLimit = ({ maxBytes = DEFAULT_MAX_BYTES }: ReadOptions) => Math.min(maxBytes, constants.MAX_STRING_LENGTH);

/** Reads text or bytes that are already in memory. `file` is the name that messages give them. */
export function parseDocument(content: string | Uint8Array, options: ReadOptions & { file?: string } = {}): Document {
  const {
    file = "input",
    maxDepth = 64,
    maxAliasValues = 100_000,
    maxYamlTokens = 100_000,
    verbatim = false,
    maxValues = 100_000 * Math.ceil(byteLimit(options) / DEFAULT_MAX_BYTES),
  } = options;
  if (Buffer.byteLength(content) > byteLimit(options)) throw tooLarge(file, byteLimit(options));
  const { text: written, lossy } = decode(content, file);
  const text = verbatim ? withoutFence(written) : undoPasting(written);
  const format = options.format ?? formatOf(file, text);
  const parse = PARSERS[format];
  const source: Source = {
    text,
    maxDepth,
    maxAliasValues,
    maxYamlTokens,
    fail(line, path, reason) {
      // In some encodings a character's second byte reads as a backslash, and so as a fault of syntax.
      const garbled = lossy && line !== undefined && text.split("\n", line).at(-1)?.includes("\uFFFD");
      throw new FileError({ file, line, path }, garbled ? NOT_UNICODE : reason);
    },
  };
  const index = format === "json" ? undefined : lineIndex();
  const parsed = parse(index ? { ...source, mark: index.mark } : source);
  if (parsed === undefined && !options.allowEmpty) throw new FileError({ file }, "is empty");

  const locate = (path: Path) => index?.lineOf(path) ?? lineBySearch(path, parse, source);
  const errorAt = (path: Path, reason: string, cause?: ErrorOptions) =>
    new FileError({ file, line: locate(path), path }, reason, cause);
  const fail = (path: Path, reason: string): never => {
    throw errorAt(path, reason);
  };
  if (!verbatim && countValues(parsed ?? null) > maxValues) {
    throw new FileError({ file }, `has over ${maxValues} values; split it into several files`);
  }
  const refusePlaceholders = !(options.allowPlaceholders ?? verbatim);
  const value = tidy(parsed === undefined ? {} : parsed, { trim: !verbatim, refusePlaceholders, lossy, fail });
  return { file, value, locate, fail, validate: (validator, how = {}) => validate(validator, value, errorAt, how) };
}

/**
 * Reads a YAML, JSON or TOML file. Every fault is a `FileError`.
 *
 * @example
 * const config = readDocument("miner.yaml").validate(section({ port: integer({ max: 65535 }) }));
 */
export function readDocument(file: string, options: ReadOptions = {}): Document {
  return parseDocument(readBytes(file, byteLimit(options)), { ...options, file });
}
