import { createRequire } from "node:module";
import type { Path } from "../error.js";
import type { Value } from "../value.js";

export interface Source {
  text: string;
  maxDepth: number;
  maxAliasValues: number;
  maxYamlTokens: number;
  fail(line: number | undefined, path: Path, reason: string): never;
  /** Hears where each value is. The path is valid during the call. */
  mark?: (path: Path, line: number) => void;
}

/** Gives `undefined` when the text holds only spaces and comments. */
export type Parser = (source: Source) => Value | undefined;

/** Parsers are loaded on first use, so that importing this package costs a command little. */
export const load: (name: string) => unknown = createRequire(import.meta.url);

export const tooDeep = (maxDepth: number): string => `is nested more than ${maxDepth} levels deep`;
