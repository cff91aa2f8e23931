// CometBFT's JSON is near enough to its protobuf messages for one reader, and a list of the differences.
import { type DescField, type DescMessage, type MessageShape, ScalarType } from "@bufbuild/protobuf";
import { make, toDuration, toTimestamp } from "@satchel-chain/core";
import { fromBase64, fromHex } from "@satchel-chain/crypto";
import { KEY_TYPES } from "../comet/json.js";
import { parseTime } from "../comet/time.js";
import type { Json } from "./rpc.js";

const IN_HEX = /\.(Header|BlockID|PartSetHeader)$|^(validator_address|address|channels|root_hash)$/;

const OTHER_NAMES: Readonly<Record<string, string>> = {
  part_set_header: "parts",
  default_node_id: "id",
  tx_results: "txs_results",
  events: "finalize_block_events",
};

const pascalCase = ({ localName }: DescField): string => localName.charAt(0).toUpperCase() + localName.slice(1);

/** A key has one form in a validator, and another in an update. */
function keyFields({ Sum, type, value }: Json): Json {
  if (Sum !== undefined) return ((Sum as Json | null)?.value ?? {}) as Json;
  return { [type === KEY_TYPES.secp256k1 ? "secp256k1" : "ed25519"]: value };
}

function evidenceFields({ type, value }: Json): Json {
  const isVote = type === "tendermint/DuplicateVoteEvidence";
  return { [isVote ? "duplicate_vote_evidence" : "light_client_attack_evidence"]: value };
}

function readValue(field: DescField, json: unknown): unknown {
  if (field.message) return readMessage(field.message, json);
  switch (field.scalar) {
    case ScalarType.BYTES:
      return (IN_HEX.test(field.name) || IN_HEX.test(field.parent.typeName) ? fromHex : fromBase64)(json as string);
    case ScalarType.INT64:
    case ScalarType.UINT64:
      return BigInt(json as string);
    default:
      return json;
  }
}

function readFields(schema: DescMessage, json: Json): object {
  const init: Record<string, unknown> = {};
  for (const field of schema.fields) {
    const given = json[field.name] ?? json[OTHER_NAMES[field.name] ?? pascalCase(field)];
    if (given === undefined || given === null) continue;
    const value = Array.isArray(given) ? given.map((item) => readValue(field, item)) : readValue(field, given);
    if (field.oneof) init[field.oneof.localName] = { case: field.localName, value };
    else init[field.localName] = value;
  }
  return init;
}

function readMessage(schema: DescMessage, json: unknown): object {
  switch (schema.typeName) {
    case "google.protobuf.Timestamp":
      return toTimestamp(parseTime(json as string) ?? 0n);
    case "google.protobuf.Duration":
      return toDuration(BigInt(json as string));
    case "tendermint.crypto.PublicKey":
      return readFields(schema, keyFields(json as Json));
    case "tendermint.types.Evidence":
      return readFields(schema, evidenceFields(json as Json));
    default:
      return readFields(schema, json as Json);
  }
}

export function fromCometJson<Schema extends DescMessage>(schema: Schema, json: unknown): MessageShape<Schema> {
  return make(schema, readMessage(schema, json ?? {}) as MessageShape<Schema>);
}

/** Go writes an empty list as null. */
export const listOf = <Item = Json>(json: unknown): Item[] => (json ?? []) as Item[];

export const int64Of = (json: unknown): bigint => BigInt((json ?? 0) as string);
