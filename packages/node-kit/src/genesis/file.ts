import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import type { JsonObject } from "@bufbuild/protobuf";
import { consensusParamsToJson, type Genesis, parseGenesis, timeToJson } from "@satchel-chain/engine";
import type { ChainDefinition } from "@satchel-chain/runtime";
import {
  type Document,
  FileError,
  missedKey,
  nearest,
  type Path,
  readBytes,
  readDocument,
  usualTime,
} from "@satchel-chain/user-files";

const MAX_GENESIS_BYTES = 512 * 2 ** 20;

export interface GenesisFile {
  readonly document: Document;
  readonly genesis: Genesis;
  /** The whole file. A command edits it in place and writes it back. */
  readonly json: JsonObject;
  readonly appState: JsonObject;
  /** What the file has that is left out. */
  readonly warnings: readonly string[];
  readonly strayKeys: readonly Path[];
}

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const pathOf = (text: string): Path =>
  (text.match(/[^.[\]]+/g) ?? []).map((step) => (/^\d+$/.test(step) ? +step : step));

/** Each costs a search for its line. */
export const MAX_WARNINGS = 20;

export const warningAt = (document: Document, path: Path, reason: string): string =>
  new FileError({ file: document.file, line: document.locate(path), path }, reason).message;

/** Reads a genesis, and checks all but its `app_state`. */
export function readGenesis(file: string): GenesisFile {
  if (!existsSync(file)) throw new Error(`there is no genesis at ${file}: run init, or check --home`);
  const document = readDocument(file, { format: "json", verbatim: true, maxBytes: MAX_GENESIS_BYTES });
  const json = isObject(document.value) ? document.value : document.fail([], "expected a JSON object");
  const appState = json.app_state ?? {};
  if (!isObject(appState)) return document.fail(["app_state"], "expected a JSON object");
  if (typeof json.genesis_time === "string") json.genesis_time = usualTime(json.genesis_time);
  const warnings: string[] = [];
  const strayKeys: Path[] = [];
  function onUnknownKey(path: Path, { known, beside }: { known: string[]; beside: string[] }): void {
    const key = String(path.at(-1));
    const guess = nearest(key, known);
    const reason = guess ? `unknown key; did you mean "${guess}"?` : "unknown key";
    // A slip in a known key would start another chain than was meant.
    if (missedKey(key, known, beside)) document.fail(path, reason);
    if (warnings.length < MAX_WARNINGS) warnings.push(warningAt(document, path, reason));
    strayKeys.push(path);
  }
  try {
    return {
      document,
      genesis: parseGenesis(JSON.stringify(json), { onUnknownKey }),
      json,
      appState,
      warnings,
      strayKeys,
    };
  } catch (error) {
    const { path, message } = error as Error & { path?: unknown };
    if (typeof path !== "string") throw error;
    return document.fail(pathOf(path), message.replace(`invalid genesis: ${path} `, ""));
  }
}

/** For a library that takes a genesis as strict JSON: the file as a node reads it, without its stray keys. */
export function readGenesisText(file: string, warn: (text: string) => void): string {
  const { json, warnings, strayKeys } = readGenesis(file);
  for (const warning of warnings) warn(warning);
  for (const path of strayKeys) {
    const table = path.slice(0, -1).reduce<unknown>((value, step) => (value as JsonObject | undefined)?.[step], json);
    if (isObject(table)) delete table[String(path.at(-1))];
  }
  return JSON.stringify(json);
}

export function requireGenesisHash(file: string, expected: string): void {
  const hash = createHash("sha256").update(readBytes(file, MAX_GENESIS_BYTES)).digest("hex");
  if (hash !== expected.toLowerCase()) throw new Error(`the SHA-256 of ${file} is ${hash}, not ${expected}`);
}

/** Gives a module's complaint about the genesis its file and line. Any other error is given back as it is. */
export function locateFault(file: string, error: unknown): unknown {
  if (!Array.isArray((error as { path?: unknown }).path)) return error;
  try {
    return readGenesis(file).document.validate(() => {
      throw error;
    });
  } catch (located) {
    return located;
  }
}

/** A genesis in pocketd's form. */
export function genesisJson(
  chain: ChainDefinition,
  head: Pick<Genesis, "chainId" | "time" | "initialHeight" | "consensusParams">,
  appState: JsonObject,
  validators: JsonObject[] = [],
): JsonObject {
  return {
    app_name: chain.name,
    app_version: chain.version,
    genesis_time: timeToJson(head.time),
    chain_id: head.chainId,
    // pocketd wants a number here.
    initial_height: Number(head.initialHeight),
    app_hash: null,
    app_state: appState,
    consensus: { ...(validators.length > 0 && { validators }), params: consensusParamsToJson(head.consensusParams) },
  };
}
