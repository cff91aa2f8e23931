// A file's memo records which values it was made from, so that `diffParams` can tell when they have moved on.
// The memo is the one place where pocketd accepts something extra.
import type { Message } from "@bufbuild/protobuf";
import { sha256, toHex, utf8ToBytes } from "@satchel-chain/crypto";
import type { Catalog, ParamModule } from "../chain/catalog.js";
import { settableLeaves, valuesOf } from "./values.js";

const FORMAT = 1;

export function fingerprint(catalog: Catalog, module: ParamModule, params: Message): string {
  const values = valuesOf(catalog, module, params);
  const text = JSON.stringify(settableLeaves(module).map(({ name }) => [name, values.get(name)]));
  return toHex(sha256(utf8ToBytes(text))).slice(0, 8);
}

/** @example "params/1 shared:1a2b3c4d proof:5e6f7a8b" */
export const writeStamp = (fingerprints: readonly (readonly [string, string])[]): string =>
  [`params/${FORMAT}`, ...fingerprints.map((entry) => entry.join(":"))].join(" ");

/** The fingerprints by module. Any other memo has none. */
export function readStamp(memo: string): ReadonlyMap<string, string> {
  const [head = "", ...entries] = memo.trim().split(/\s+/);
  const format = Number(/^params\/(\d+)$/.exec(head)?.[1] ?? 0);
  if (format > FORMAT) throw new Error(`its memo is in format ${format}, and this version reads up to ${FORMAT}`);
  return new Map(format ? entries.map((entry) => entry.split(":", 2) as [string, string]) : []);
}
