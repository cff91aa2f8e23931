import { type DescField, type DescMessage, getOption, type MessageShape, ScalarType } from "@bufbuild/protobuf";
import { type Any, AnySchema } from "@bufbuild/protobuf/wkt";
import { fromJson, mapError, messageOf, signersOf, type TypeRegistry, unpack, unpackAny } from "@satchel-chain/core";
import { signer } from "@satchel-chain/core/types/cosmos.msg.v1";
import { type Tx, TxSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import type { Shell } from "@satchel-chain/node-kit/program";
import { readStdin } from "@satchel-chain/node-kit/terminal";
import {
  type Document,
  FileError,
  missedKey,
  type Path,
  parseDocument,
  type ReadOptions,
  readDocument,
  readText,
  usualTime,
  type ValidateOptions,
} from "@satchel-chain/user-files";
import { MsgSoftwareUpgradeSchema } from "@satchel-chain/x-upgrade/types";
import type { Chain } from "./chain.js";
import { checkSpelling } from "./spelling.js";
import { checkPlan } from "./upgrade-plan.js";

/** Type URLs that are found in people's files, and the ones that they stand for. */
const RENAMED: readonly (readonly [RegExp, string])[] = [
  [/^\/poktroll\./, "/pocket."],
  [/^\/cosmos\.gov\.v1beta1\.(?=MsgUpdateParams$)/, "/cosmos.gov.v1."],
];

type Table = Record<string, unknown>;
const isTable = (json: unknown): json is Table => typeof json === "object" && json !== null && !Array.isArray(json);

function relaxField(field: DescField, json: unknown, registry: TypeRegistry): unknown {
  if (field.fieldKind === "map") return json;
  if (Array.isArray(json)) return json.map((item) => relaxField(field, item, registry));
  if (field.message) return relax(field.message, json, registry);
  if (field.scalar === ScalarType.BOOL && /^(true|false)$/i.test(String(json))) return /^t/i.test(String(json));
  return field.scalar === ScalarType.STRING && typeof json === "number" && !/e/.test(`${json}`) ? `${json}` : json;
}

/** Brings old type URLs up to date, and makes quotes around numbers and booleans a matter of taste. */
function relax(schema: DescMessage, json: unknown, registry: TypeRegistry): unknown {
  if (schema.typeName === "google.protobuf.Timestamp" && typeof json === "string") return usualTime(json);
  if (!isTable(json)) return json;
  const url = json["@type"];
  if (schema.typeName === "google.protobuf.Any" && typeof url === "string") {
    const candidates = [url, ...RENAMED.map(([old, present]) => url.replace(old, present))];
    const inner = candidates.map((each) => registry.getMessage(each.slice(1))).find(Boolean);
    if (!inner || inner === schema || !url.startsWith("/")) return json;
    return { ...(relax(inner, json, registry) as Table), "@type": `/${inner.typeName}` };
  }
  const entries = Object.entries(json).map(([key, value]) => {
    const field = schema.fields.find(({ name, jsonName }) => key === name || key === jsonName);
    return [key, field ? relaxField(field, value, registry) : value];
  });
  return Object.fromEntries(entries);
}

/** The message at `path` in a document. A fault names the file, the line and the field. */
export function readMessage<Desc extends DescMessage>(
  document: Document,
  schema: Desc,
  registry: TypeRegistry,
  path: Path = [],
): MessageShape<Desc> {
  const json = path.reduce<unknown>((value, step) => (value as Table | null | undefined)?.[step], document.value);
  try {
    return fromJson(schema, relax(schema, json, registry), { registry });
  } catch (error) {
    const { message, path: inner = [] } = error as Error & { path?: Path };
    return document.fail([...path, ...inner], message.slice(message.indexOf(": ") + 2));
  }
}

/** Options for `validate` that warn of a stray key, and refuse one that resembles any of `vitalKeys`. */
export const strayKeys = ({ warn }: Pick<Shell, "warn">, vitalKeys: readonly string[] = []): ValidateOptions => ({
  onUnknownKey: ({ message }) => warn(message),
  vitalKeys,
});

/** Takes the keys that are no fields out of the table at `path`, with a warning, where pocketd overlooks them. */
export function dropStrayKeys(
  document: Document,
  path: Path,
  schema: DescMessage,
  { warn }: Pick<Shell, "warn">,
): void {
  const table = path.reduce<unknown>((value, step) => (value as Table | null | undefined)?.[step], document.value);
  if (!isTable(table)) return;
  const names = schema.fields.map(({ name }) => name);
  for (const key of Object.keys(table)) {
    const isField = schema.fields.some(({ name, jsonName }) => key === name || key === jsonName);
    // A likely slip stays, and is refused when the message is read.
    if (isField || missedKey(key, names, Object.keys(table))) continue;
    warn(
      new FileError({ file: document.file, path: [...path, key] }, `unknown key; expected one of ${names.join(", ")}`)
        .message,
    );
    delete table[key];
  }
}

/** A file, or stdin for `-`. */
export async function openDocument(file: string, options: ReadOptions = {}): Promise<Document> {
  return file === "-" ? parseDocument(await readStdin(), { ...options, file: "stdin" }) : readDocument(file, options);
}

/** Makes the chain's stateless checks of the messages listed at `path`, and those of an upgrade's plan. */
export function checkMessages(document: Document, path: Path, messages: readonly Any[], chain: Chain): void {
  for (const [index, message] of messages.entries()) {
    checkSpelling(document, [...path, index], AnySchema, message, chain);
    mapError(
      () => {
        chain.validate(message);
        const { schema, message: content } = unpackAny(message, chain.registry);
        if (signersOf(schema, content).includes(""))
          throw new Error(`${getOption(schema, signer).join(", ")} is required`);
        const upgrade = unpack(message, MsgSoftwareUpgradeSchema);
        if (upgrade) checkPlan(upgrade.plan, { allowText: true });
      },
      (error) => document.fail([...path, index], error.message),
    );
  }
}

export function txIn(document: Document, registry: TypeRegistry): Tx {
  const tx = readMessage(document, TxSchema, registry);
  if (!tx.body?.messages.length) document.fail(["body", "messages"], "a transaction needs at least one message");
  return tx;
}

const MAX_TX_BYTES = 64 << 20;

/** What stands around the records of a file that was pasted or annotated. */
const NO_RECORD = /^\s*(\/\/|```|$)/;

/** The JSON documents of a file that has one on each line, a list of them, or only one. A fault names the line. */
export async function openLines(file: string): Promise<Document[]> {
  const text = file === "-" ? new TextDecoder().decode(await readStdin()) : readText(file, { maxBytes: MAX_TX_BYTES });
  const options = { format: "json", verbatim: true, maxBytes: MAX_TX_BYTES } as const;
  const lines = text.split("\n");
  if (/^\s*\{.*\}\s*$/.test(lines.find((line) => !NO_RECORD.test(line)) ?? "")) {
    return lines.flatMap((line, at) =>
      NO_RECORD.test(line) ? [] : parseDocument(line, { ...options, file: `${file}, line ${at + 1}` }),
    );
  }
  const whole = parseDocument(text, { ...options, file });
  if (!Array.isArray(whole.value)) return [whole];
  return whole.value.map((item, at) =>
    parseDocument(JSON.stringify(item), { ...options, file: `${file}, item ${at + 1}` }),
  );
}

export const openTxFile = (file: string): Promise<Document> =>
  openDocument(file, { verbatim: true, maxBytes: MAX_TX_BYTES });

/** A transaction as `--generate-only` or `tx sign` wrote it. Its strings are kept exactly, since they are signed. */
export async function readTxFile(file: string, chain: Pick<Chain, "registry">): Promise<Tx> {
  return txIn(await openTxFile(file), chain.registry);
}

/** As `txIn`, with a warning of what looks mistyped. It is not corrected, since others may have signed it. */
export function txToSign(document: Document, chain: Chain, { warn }: Pick<Shell, "warn">): Tx {
  const tx = txIn(document, chain.registry);
  try {
    checkSpelling(document, [], TxSchema, tx, chain);
  } catch (error) {
    warn(messageOf(error));
  }
  return tx;
}

/** The messages of a transaction file that a person wrote, such as one that changes parameters. They are checked. */
export async function readMessages(file: string, chain: Chain): Promise<Any[]> {
  const document = await openDocument(file);
  const messages = txIn(document, chain.registry).body?.messages ?? [];
  checkMessages(document, ["body", "messages"], messages, chain);
  return messages;
}
