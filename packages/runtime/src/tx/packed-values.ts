import type { DescField, DescMessage, Message } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import { type Chain, type PackedField, type TxMessage, typeUrl, unpackAny } from "@satchel-chain/core";

const ANY = "google.protobuf.Any";
const MAX_PACKED = 100;
const MAX_DEPTH = 10;
/** The names under which a message carries others, as `MsgExec` and proposals do. */
const MESSAGE_LISTS = new Set(["msgs", "messages"]);

/** Whether a field takes values of a type. */
export interface TakesType {
  (field: DescField, typeUrl: string): boolean;
  isSealed?(field: DescField): boolean;
  check?(field: DescField, packed: Any): void;
}

/** By name, since two copies of a package have two descriptors. */
const nameOf = (field: DescField): string => `${field.parent.typeName}.${field.name}`;

export function typesTaken(declared: readonly PackedField[]): TakesType {
  const taken = new Map<string, string[]>();
  for (const { field, types } of declared) {
    taken.set(nameOf(field), [...(taken.get(nameOf(field)) ?? []), ...types.map(typeUrl)]);
  }
  const takes: TakesType = (field, url) => taken.get(nameOf(field))?.includes(url) ?? true;
  const sealedNames = new Set(declared.filter(({ isSealed }) => isSealed).map(({ field }) => nameOf(field)));
  const checks = new Map(declared.flatMap(({ field, check }) => (check ? [[nameOf(field), check]] : [])));
  return Object.assign(takes, {
    isSealed: (field: DescField) => sealedNames.has(nameOf(field)),
    check: (field: DescField, packed: Any) => checks.get(nameOf(field))?.(packed),
  });
}

function leadsToAny(schema: DescMessage, seen = new Set<DescMessage>()): boolean {
  if (seen.has(schema)) return false;
  seen.add(schema);
  return schema.typeName === ANY || schema.fields.some(({ message }) => message && leadsToAny(message, seen));
}

const packingFields = new WeakMap<DescMessage, readonly DescField[]>();

/** Most messages have none, and so cost nothing here. */
function packingFieldsOf(schema: DescMessage): readonly DescField[] {
  const known = packingFields.get(schema);
  if (known) return known;
  const fields = schema.fields.filter(({ message }) => message && leadsToAny(message));
  packingFields.set(schema, fields);
  return fields;
}

function valuesOf(message: Message, field: DescField): Message[] {
  const held = (message as Record<string, unknown>)[field.oneof?.localName ?? field.localName];
  if (field.oneof) {
    const chosen = held as { case?: string; value: Message };
    return chosen.case === field.localName ? [chosen.value] : [];
  }
  if (field.fieldKind === "message") return held ? [held as Message] : [];
  return Object.values(held as object);
}

/**
 * Refuses what the Cosmos SDK cannot decode: a message of more than 100 `Any`s or 10 levels of them, where the
 * message itself is the first, a list of messages that holds something else, and a value of a type that its field does
 * not take.
 */
export function checkPackedValues(
  root: TxMessage,
  { handles, decodeMessage, registry }: Pick<Chain, "handles" | "decodeMessage" | "registry">,
  takes: TakesType = () => true,
): void {
  let count = 1;

  function open(packed: Any, field: DescField, depth: number): void {
    if (takes.isSealed?.(field)) return;
    if (++count > MAX_PACKED) throw new Error(`a message may hold at most ${MAX_PACKED - 1} packed values`);
    if (depth >= MAX_DEPTH) throw new Error(`packed values may be nested at most ${MAX_DEPTH} deep`);
    if (MESSAGE_LISTS.has(field.name) && !handles(packed.typeUrl)) {
      throw new Error(`${field.name}: no module handles ${JSON.stringify(packed.typeUrl)}`);
    }
    if (!takes(field, packed.typeUrl))
      throw new Error(`${nameOf(field)} cannot hold ${JSON.stringify(packed.typeUrl)}`);
    takes.check?.(field, packed);
    const { schema, message } = MESSAGE_LISTS.has(field.name) ? decodeMessage(packed) : unpackAny(packed, registry);
    visit(schema, message, depth + 1);
  }

  function visit(schema: DescMessage, message: Message, depth: number): void {
    for (const field of packingFieldsOf(schema)) {
      for (const value of valuesOf(message, field)) {
        if (value.$typeName === ANY) open(value as Any, field, depth);
        else if (field.message) visit(field.message, value, depth);
      }
    }
  }

  visit(root.schema, root.message, 1);
}
