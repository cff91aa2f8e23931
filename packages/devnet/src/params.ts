import { type DescField, type DescMessage, type JsonValue, type Message, ScalarType } from "@bufbuild/protobuf";
import { type ChainBasics, fromJson, make, messageOf, parseCoin, parseCoins } from "@satchel-chain/core";

/**
 * New values by name, in snake case or camel case. A value is as in a genesis file, or a number, a bigint, or coins
 * as text such as "5upokt". An object changes only the fields that it names.
 */
export type ParamChanges = Readonly<Record<string, unknown>>;

type Fields = Record<string, unknown>;

const COIN = "cosmos.base.v1beta1.Coin";

const isObject = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const stringifyChanges = (changes: ParamChanges): string =>
  JSON.stringify(changes, (key, value) => {
    if (key === "$typeName") return undefined;
    return typeof value === "bigint" ? String(value) : value;
  });

function asGenesisJson(field: DescField, value: unknown): unknown {
  if (field.scalar === ScalarType.STRING && typeof value === "number") return String(value);
  if (field.scalar === ScalarType.BOOL && (value === "true" || value === "false")) return value === "true";
  if (field.message?.typeName !== COIN || typeof value !== "string") return value;
  return field.fieldKind === "list" ? parseCoins(value) : parseCoin(value);
}

function changedValue(field: DescField, current: unknown, value: unknown, chain: ChainBasics): unknown {
  if (field.fieldKind === "message" && isObject(value)) {
    return withChanges(field.message, (current as Message | undefined) ?? make(field.message), value, chain);
  }
  const json = JSON.parse(stringifyChanges({ [field.name]: asGenesisJson(field, value) })) as JsonValue;
  return (fromJson(field.parent, json, chain) as Fields)[field.localName];
}

export function withChanges(schema: DescMessage, current: Message, changes: ParamChanges, chain: ChainBasics): Message {
  const next: Message & Fields = { ...current };
  for (const [name, value] of Object.entries(changes)) {
    if (name === "$typeName" || value === undefined) continue;
    const field = schema.fields.find((each) => each.name === name || each.localName === name);
    if (!field) {
      const known = schema.fields.map((each) => each.name).join(", ");
      throw new Error(`there is no parameter ${JSON.stringify(name)}; there are ${known}`);
    }
    try {
      next[field.localName] = changedValue(field, next[field.localName], value, chain);
    } catch (cause) {
      const problem = messageOf(cause);
      throw new Error(problem.includes(field.name) ? problem : `${field.name}: ${problem}`, { cause });
    }
  }
  return next;
}
