import { readdirSync, readFileSync } from "node:fs";
import { brotliDecompressSync } from "node:zlib";
import type { JsonObject } from "@bufbuild/protobuf";

export interface GenesisStep {
  readonly genesis: JsonObject;
  readonly expect: JsonObject;
}

export interface BlockStep {
  readonly block: JsonObject;
  /** What each transaction tries. */
  readonly notes: readonly string[];
  readonly expect: { checks: number[]; txs: JsonObject[]; events: JsonObject[]; validators: JsonObject[] };
}

export interface QueryStep {
  readonly query: string;
  readonly request: JsonObject;
  readonly height?: number;
  readonly expect: JsonObject;
}

export type Step = GenesisStep | BlockStep | QueryStep;

const FOLDER = new URL("../data/transcripts/", import.meta.url);
const SUFFIX = ".jsonl.br";

/** Every file in the folder, so that a new recording cannot be overlooked. */
export function transcriptNames(): string[] {
  return readdirSync(FOLDER).map((file) => {
    if (!file.endsWith(SUFFIX)) throw new Error(`${file} is among the transcripts, but is not one`);
    return file.slice(0, -SUFFIX.length);
  });
}

export function readTranscript(name: string): Step[] {
  const text = brotliDecompressSync(readFileSync(new URL(name + SUFFIX, FOLDER))).toString();
  return text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
