import type { DescField, DescMessage, DescMethod, Message } from "@bufbuild/protobuf";
import { pocketChain } from "@satchel-chain/app";
import type { Module, MsgHandler, ParamInfo, ParamsDescription } from "@satchel-chain/core";
import { type ChainDefinition, type ChainDescription, describeChain } from "@satchel-chain/runtime";
import { nearest } from "@satchel-chain/user-files";
import { consensusParams } from "./consensus.js";

export interface ChainOption {
  /** Whose modules describe and check the parameters. Pocket's by default. */
  readonly chain?: ChainDefinition | undefined;
}

export interface ParamModule extends Pick<ParamsDescription, "schema" | "defaults" | "validate"> {
  readonly name: string;
  readonly fields: readonly ParamInfo[];
  readonly query: DescMethod;
  /** `MsgUpdateParams`, which replaces every field. */
  readonly updateAll: DescMessage;
  /** `MsgUpdateParam`, which only Pocket's modules have. */
  readonly updateOne: DescMessage | undefined;
}

export interface Catalog extends ChainDescription {
  readonly definition: ChainDefinition;
  /** Pocket's modules come first. */
  readonly modules: readonly ParamModule[];
  readonly handlers: ReadonlyMap<string, MsgHandler<Message, Message> | undefined>;
}

function paramModule({ name, params, msgs = [], queries = [] }: Module): ParamModule[] {
  const description = name === "consensus" ? consensusParams : params;
  const input = (method: string) =>
    msgs.flatMap(({ service }) => service.methods).find((m) => m.name === method)?.input;
  const updateAll = input("UpdateParams");
  const query = queries
    .flatMap(({ service }) => service.methods)
    .find((m) => m.name === "Params" && m.output.field.params?.message?.typeName === description?.schema.typeName);
  if (!description || !updateAll || !query) return [];
  const { schema, defaults, fields, validate } = description;
  return [{ name, schema, defaults, fields, validate, query, updateAll, updateOne: input("UpdateParam") }];
}

const catalogs = new WeakMap<ChainDefinition, Catalog>();
let pocket: ChainDefinition | undefined;

export function catalogOf({ chain }: ChainOption): Catalog {
  if (!chain) pocket ??= pocketChain();
  const definition = chain ?? (pocket as ChainDefinition);
  const known = catalogs.get(definition);
  if (known) return known;
  const isCosmos = ({ updateAll }: ParamModule): number => Number(updateAll.typeName.startsWith("cosmos."));
  const handlers = definition.modules
    .flatMap(({ msgs = [] }) => msgs)
    .flatMap(({ service, handlers }) => service.methods.map((m) => [m.input.typeName, handlers[m.localName]] as const));
  const catalog = {
    ...describeChain(definition),
    definition,
    modules: definition.modules.flatMap(paramModule).sort((a, b) => isCosmos(a) - isCosmos(b)),
    handlers: new Map(handlers),
  };
  catalogs.set(definition, catalog);
  return catalog;
}

export function unknownName(kind: string, name: string, known: readonly string[]): Error {
  const guess = nearest(name, known);
  const hint = guess ? `did you mean "${guess}"?` : `there are ${known.join(", ")}`;
  return new Error(`there is no ${kind} ${JSON.stringify(name.slice(0, 100))}; ${hint}`);
}

export function moduleNamed({ modules }: Catalog, name: string): ParamModule {
  const module = modules.find((each) => each.name === name);
  if (module) return module;
  throw unknownName(
    "module",
    name,
    modules.map((each) => each.name),
  );
}

/** Whether `MsgUpdateParams` lists the parameters itself, and not in a `params` field. */
export const isInline = ({ updateAll }: ParamModule): boolean => !updateAll.field.params;

export const fieldOf = (message: Message | undefined, field: DescField): unknown =>
  (message as Record<string, unknown> | undefined)?.[field.localName];
