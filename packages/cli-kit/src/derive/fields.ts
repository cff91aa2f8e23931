// From the words of a command line to the JSON of a message's field.
import { existsSync, statSync } from "node:fs";
import { type DescEnum, type DescField, type DescMessage, getOption, ScalarType } from "@bufbuild/protobuf";
import { AnySchema } from "@bufbuild/protobuf/wkt";
import { type Addresses, type ChainBasics, parseCoin, parseCoins, parseDecCoin, toJson } from "@satchel-chain/core";
import { CoinSchema, DecCoinSchema } from "@satchel-chain/core/types/cosmos.base.v1beta1";
import { scalar } from "@satchel-chain/core/types/cosmos_proto";
import { fromHex, toBase64 } from "@satchel-chain/crypto";
import { commaList, type Shell } from "@satchel-chain/node-kit/program";
import { type Document, type Path, parseDocument, readBytes, readDocument } from "@satchel-chain/user-files";
import { addressOfKey, readPublicKey } from "@satchel-chain/x-auth/rules";
import type { Keys } from "../common/keys.js";
import { dropStrayKeys, readMessage } from "../common/message-files.js";
import { checkSpelling } from "../common/spelling.js";

export interface FieldContext extends Pick<Keys, "addressOf"> {
  /** Its addresses and denominations are not checked against those of this chain. */
  readonly isForAnotherChain?: boolean;
  readonly chain: ChainBasics;
  readonly shell?: Pick<Shell, "warn">;
}

const MAX_BYTES_FILE = 8 << 20;

const ADDRESS_KINDS: Readonly<Record<string, keyof Addresses>> = {
  "cosmos.AddressString": "account",
  "cosmos.ValidatorAddressString": "validator",
  "cosmos.ConsensusAddressString": "consensus",
};

export const addressKind = (field: DescField): keyof Addresses | undefined => ADDRESS_KINDS[getOption(field, scalar)];

export const kebab = (name: string): string =>
  name
    .replace(/([a-z\d])([A-Z])/g, "$1-$2")
    .replace(/([A-Z])([A-Z][a-z]{2})/g, "$1-$2")
    .replaceAll("_", "-")
    .toLowerCase();

const shortNames = (type: DescEnum): string[] => type.values.map(({ localName }) => kebab(localName));

/** `VOTE_OPTION_NO_WITH_VETO` may be typed as `no_with_veto`, `no-with-veto` or `NoWithVeto`. */
export function enumValue(type: DescEnum, text: string): DescEnum["values"][number] {
  const fold = (word: string): string => word.replace(/[-_\s]/g, "").toLowerCase();
  const found = type.values.find(({ name, localName, number }) =>
    [name, localName, `${number}`].map(fold).includes(fold(text)),
  );
  if (!found) throw new Error(`"${text}" is not one of ${shortNames(type).join(", ")}`);
  return found;
}

const isFile = (text: string): boolean => existsSync(text) && !statSync(text).isDirectory();

/** JSON as it is, in a file, or in base64. */
function documentOf(text: string, name: string): Document {
  if (/^\s*[{[]/.test(text)) return parseDocument(text, { file: name, format: "json" });
  if (/^e[wy][\w+/=\s-]+$/.test(text) && !isFile(text)) {
    return parseDocument(Buffer.from(text, "base64"), { file: name, format: "json" });
  }
  return readDocument(text);
}

/** Where a document has its messages: it is one, or a list, or a list under one key such as `members`. */
function pathsIn({ value }: Document, schema: DescMessage): Path[] {
  if (Array.isArray(value)) return value.map((_, index) => [index]);
  const [[key = "", list] = [], ...others] = Object.entries(value ?? {});
  const isWrapper =
    others.length === 0 && !schema.fields.some(({ name, jsonName }) => key === name || key === jsonName);
  return isWrapper && Array.isArray(list) ? list.map((_, index) => [key, index]) : [[]];
}

function messagesJson(field: DescField, schema: DescMessage, text: string, context: FieldContext): unknown[] {
  const { chain, shell, isForAnotherChain } = context;
  if (schema.typeName === CoinSchema.typeName) return [toJson(CoinSchema, parseCoin(text))];
  if (schema.typeName === DecCoinSchema.typeName) return [toJson(DecCoinSchema, parseDecCoin(text))];
  if (/^google\.protobuf\.(Timestamp|Duration)$/.test(schema.typeName)) return [text];
  const document = documentOf(text, kebab(field.name));
  const paths = field.fieldKind === "list" ? pathsIn(document, schema) : [[]];
  return paths.map((path) => {
    if (shell && schema.typeName === "cosmos.group.v1.MemberRequest") dropStrayKeys(document, path, schema, shell);
    const message = readMessage(document, schema, chain.registry, path);
    if (!isForAnotherChain) checkSpelling(document, path, schema, message, chain);
    return toJson(schema, message, chain);
  });
}

function bytesJson(text: string): string {
  if (isFile(text)) return toBase64(readBytes(text, MAX_BYTES_FILE));
  return /^([\da-f]{2})+$/i.test(text) ? toBase64(fromHex(text)) : text;
}

async function valueJson(field: DescField, text: string, context: FieldContext): Promise<unknown> {
  const { chain, addressOf } = context;
  if (field.message) return messagesJson(field, field.message, text, context)[0];
  if (field.enum) return enumValue(field.enum, text).name;
  if (field.scalar === ScalarType.BOOL) return text === "true" || (text === "false" ? false : text);
  if (field.scalar === ScalarType.BYTES) return getOption(field, scalar) ? text : bytesJson(text);
  const kind = addressKind(field);
  if (kind === "consensus" && text.startsWith("{")) {
    const key = readPublicKey(readMessage(documentOf(text, "the key"), AnySchema, chain.registry));
    if (key) return chain.addresses.consensus.fromBytes(addressOfKey(key));
  }
  if (kind) return addressOf(text, kind);
  return field.scalar === ScalarType.STRING ? text : text.trim();
}

export async function fieldJson(field: DescField, texts: readonly string[], context: FieldContext): Promise<unknown> {
  const last = texts.at(-1) ?? "";
  if (field.fieldKind !== "list" && texts.some((text) => text !== last))
    throw new Error("is given twice, with different values: keep one");
  if (field.fieldKind === "map") return documentOf(last, kebab(field.name)).value;
  if (field.fieldKind !== "list") return valueJson(field, last, context);
  if (field.message?.typeName === CoinSchema.typeName) {
    const coins = parseCoins(texts.join(","));
    if (coins.length === 0) throw new Error("must be above zero");
    return coins.map((coin) => toJson(CoinSchema, coin));
  }
  const { message } = field;
  if (message) return texts.flatMap((text) => messagesJson(field, message, text, context));
  return Promise.all(commaList(texts.join(",")).map((text) => valueJson(field, text, context)));
}

/** What a field takes, for the help. */
export function formOf(field: DescField): string {
  const type = field.message?.name;
  let form = "a number";
  if (type === "Coin" || type === "DecCoin") form = "an amount with its denomination";
  else if (type === "Timestamp") form = "a time such as 2030-01-31T12:00:00Z";
  else if (type === "Duration") form = "a duration such as 1h30m";
  else if (type || field.fieldKind === "map") form = "JSON, or a file";
  else if (field.enum) form = shortNames(field.enum).slice(1).join(" | ");
  else if (addressKind(field)) form = "an address, or a key's name";
  else if (field.scalar === ScalarType.BOOL) form = "true or false";
  else if (field.scalar === ScalarType.BYTES) form = "base64, hex, or a file";
  else if (field.scalar === ScalarType.STRING) form = "text";
  return field.fieldKind === "list" ? `${form}; one or more` : form;
}
