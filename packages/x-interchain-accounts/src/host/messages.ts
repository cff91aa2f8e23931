import { isDeepStrictEqual } from "node:util";
import type { Any } from "@bufbuild/protobuf/wkt";
import { type Context, decode, fromJson, mapError, stringifyJson, type TxMessage, toJson } from "@satchel-chain/core";
import { bytesToText } from "@satchel-chain/crypto";
import { inWords } from "@satchel-chain/x-ibc/rules";
import { unknownDataType } from "../errors.js";
import { CosmosTxSchema } from "../gen/index.js";
import { wireText } from "../wire-text.js";

const isMessage = ({ chain }: Context, typeUrl: string): boolean =>
  chain.isMessage?.(typeUrl) ?? chain.handles(typeUrl);

function readJson(ctx: Context, data: Uint8Array): readonly Any[] {
  const text = bytesToText(data);
  const { registry } = ctx.chain;
  const [given, tx] = mapError(
    () => {
      const json: unknown = JSON.parse(text);
      return [json, fromJson(CosmosTxSchema, json, { registry })] as const;
    },
    () => unknownDataType(wireText.unreadableJson),
  );
  if (tx.messages.some(({ typeUrl }) => !isMessage(ctx, typeUrl))) throw unknownDataType(wireText.unreadableJson);
  // Only JSON that says all that it means is taken, so that no two parsers can differ on it.
  const canonical = stringifyJson(toJson(CosmosTxSchema, tx, { registry }));
  if (!isDeepStrictEqual(given, JSON.parse(canonical)))
    throw unknownDataType(wireText.jsonNotCanonical(text, canonical));
  return tx.messages;
}

/** Unlike a transaction's, these messages may have fields that this chain does not know. They are dropped. */
function open(ctx: Context, packed: Any): TxMessage {
  if (!isMessage(ctx, packed.typeUrl)) throw new Error(wireText.unknownMessage(packed.typeUrl));
  return mapError(
    () => ctx.chain.decodeLeniently?.(packed) ?? ctx.chain.decodeMessage(packed),
    (error) => new Error(error.message),
  );
}

export function readMessages(ctx: Context, data: Uint8Array, encoding: string): TxMessage[] {
  if (encoding === "proto3json") return readJson(ctx, data).map((packed) => open(ctx, packed));
  return inWords(wireText.readingProtobuf, () =>
    decode(CosmosTxSchema, data).messages.map((packed) => open(ctx, packed)),
  );
}
