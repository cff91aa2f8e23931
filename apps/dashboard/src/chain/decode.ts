import type { Any } from "@bufbuild/protobuf/wkt";
import { type Event, type TxReceipt, txHash } from "@satchel-chain/client";
import { decode, type TypeRegistry, toJson, unpackAny } from "@satchel-chain/core";
import { type Tx, TxSchema } from "@satchel-chain/core/types/cosmos.tx.v1beta1";
import { toBase64 } from "@satchel-chain/crypto";
import type { Events, Json, TxDetail, TxRow } from "../views.js";
import { clip } from "./lists.js";

const MAX_EVENTS = 200;
const MAX_MESSAGES = 100;
const MAX_ITEMS = 100;
const MAX_TEXT = 2000;
const MAX_DEPTH = 16;

/** Cuts a value down to what a page can show. */
export function clipJson(value: Json, depth = 0): Json {
  if (typeof value === "string") return clip(value, MAX_TEXT);
  if (typeof value !== "object" || value === null) return value;
  if (depth >= MAX_DEPTH) return "… (nested too deeply to show)";
  if (!Array.isArray(value)) {
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, clipJson(item, depth + 1)]));
  }
  const items = value.slice(0, MAX_ITEMS).map((item) => clipJson(item, depth + 1));
  return value.length > MAX_ITEMS ? [...items, `… (${value.length - MAX_ITEMS} more)`] : items;
}

export const viewEvents = (events: readonly Event[]): Events => ({
  total: events.length,
  rows: events.slice(0, MAX_EVENTS).map(({ type, attributes }) => ({
    type,
    attributes: attributes.slice(0, MAX_ITEMS).map(({ key, value }) => [key, clip(value, MAX_TEXT)]),
  })),
});

/** A block may hold bytes that are no transaction. */
function openTx(bytes: Uint8Array): Tx | undefined {
  try {
    return decode(TxSchema, bytes);
  } catch {
    return undefined;
  }
}

const typeOf = ({ typeUrl }: Any): string => clip(typeUrl.replace(/^\//, ""), 200);

/** A type that the registry lacks, such as IBC's, is shown as its bytes. */
function fieldsOf(any: Any, registry: TypeRegistry): Json {
  try {
    const { schema, message } = unpackAny(any, registry);
    return clipJson(toJson(schema, message, { registry }));
  } catch {
    return clipJson({ undecoded_base64: toBase64(any.value) });
  }
}

/** The first signer, as the chain itself reports it. */
function signerOf(events: readonly Event[]): string | undefined {
  const attributes = events.filter(({ type }) => type === "tx").flatMap((event) => event.attributes);
  return attributes.find(({ key }) => key === "acc_seq")?.value.split("/")[0];
}

export function txRow({ tx, height, code, events }: Pick<TxReceipt, "tx" | "height" | "code" | "events">): TxRow {
  const { messages = [], memo = "" } = openTx(tx)?.body ?? {};
  return {
    hash: txHash(tx),
    height: Number(height),
    code,
    types: [...new Set(messages.map(typeOf))].slice(0, 5),
    messageCount: messages.length,
    signer: signerOf(events),
    memo: clip(memo, 512),
  };
}

export function txDetail(receipt: TxReceipt, registry: TypeRegistry): TxDetail {
  const { body, authInfo } = openTx(receipt.tx) ?? {};
  return {
    ...txRow(receipt),
    memo: clip(body?.memo ?? "", MAX_TEXT),
    codespace: receipt.codespace,
    log: clip(receipt.log, MAX_TEXT),
    gasUsed: String(receipt.gasUsed),
    gasWanted: String(receipt.gasWanted),
    fee: authInfo?.fee?.amount.map(({ amount, denom }) => `${amount}${denom}`).join(", ") ?? "",
    messages: (body?.messages ?? [])
      .slice(0, MAX_MESSAGES)
      .map((any) => ({ type: typeOf(any), fields: fieldsOf(any, registry) })),
    events: viewEvents(receipt.events),
  };
}
