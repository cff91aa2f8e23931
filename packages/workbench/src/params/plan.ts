import type { JsonObject, Message } from "@bufbuild/protobuf";
import { toJson, typeUrl } from "@satchel-chain/core";
import { type Catalog, type ChainOption, isInline, moduleNamed, type ParamModule } from "../chain/catalog.js";
import { openSource, standingOf } from "../chain/open.js";
import type { Reader, Source } from "../chain/reader.js";
import { fingerprint, writeStamp } from "./stamp.js";
import { type Leaf, leafNamed, withValue } from "./values.js";

/** New values by full name: `{ "tokenomics.mint_ratio": "0.97", "supplier.min_stake": "5000upokt" }`. */
export type Assignments = Readonly<Record<string, string>>;

export function resolveName(catalog: Catalog, fullName: string): { module: ParamModule; leaf: Leaf } {
  const [moduleName = "", ...path] = fullName.trim().split(".");
  if (path.length === 0) throw new Error(`${JSON.stringify(fullName)} needs its module, as in tokenomics.mint_ratio`);
  const module = moduleNamed(catalog, moduleName);
  return { module, leaf: leafNamed(module, path.join(".")) };
}

function messageJson(catalog: Catalog, module: ParamModule, params: Message): JsonObject {
  const json = toJson(module.schema, params, catalog) as JsonObject;
  for (const { field, derived } of module.fields) if (derived) delete json[field.name];
  return {
    "@type": typeUrl(module.updateAll),
    authority: catalog.authority,
    ...(isInline(module) ? json : { params: json }),
  };
}

type Edits = ReadonlyMap<ParamModule, ReadonlyMap<Leaf, string>>;

/** It always replaces a module's parameters whole: single updates can lose each other, and a pending change. */
async function transactionOf(reader: Reader, edits: Edits): Promise<JsonObject> {
  const { catalog } = reader;
  const parts = [...edits].map(async ([module, values]) => {
    const { newest } = await standingOf(reader, module);
    const next = [...values].reduce((params, [leaf, text]) => withValue(catalog, module, params, leaf, text), newest);
    const stamp = [module.name, fingerprint(catalog, module, newest)] as const;
    return { stamp, message: messageJson(catalog, module, next) };
  });
  const made = await Promise.all(parts);
  return { body: { messages: made.map(({ message }) => message), memo: writeStamp(made.map(({ stamp }) => stamp)) } };
}

/**
 * The transaction file, for `tx authz exec`, that sets these values and keeps all others, pending ones too.
 * It throws for an unknown name or an unreadable value. `diffParams` says whether the chain would take it.
 */
export async function planChange(source: Source, values: Assignments, options: ChainOption = {}): Promise<JsonObject> {
  const reader = await openSource(source, options);
  const edits = new Map<ParamModule, Map<Leaf, string>>();
  for (const [name, text] of Object.entries(values)) {
    const { module, leaf } = resolveName(reader.catalog, name);
    const ofModule = edits.get(module) ?? new Map<Leaf, string>();
    if ([...ofModule.keys()].some((other) => other.name === leaf.name)) throw new Error(`${name} is given twice`);
    edits.set(module, ofModule.set(leaf, String(text)));
  }
  if (edits.size === 0) throw new Error("no value is given");
  return transactionOf(reader, edits);
}

/** For each module, the transaction file that would change nothing. */
export async function exportParams(source: Source, options: ChainOption = {}): Promise<Record<string, JsonObject>> {
  const reader = await openSource(source, options);
  const files = reader.catalog.modules.map(async (module) => [
    module.name,
    await transactionOf(reader, new Map([[module, new Map()]])),
  ]);
  return Object.fromEntries(await Promise.all(files));
}
