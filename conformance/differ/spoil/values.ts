// Values at and past the edges of what a field may hold.
import { type DescField, ScalarType } from "@bufbuild/protobuf";
import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import { AnySchema } from "@bufbuild/protobuf/wkt";
import { encode, moduleAddress, type Random } from "@satchel-chain/core";
import { concatBytes, decodeBech32, encodeBech32, utf8ToBytes } from "@satchel-chain/crypto";
import { addresses } from "../keys.js";
import type { Entry } from "./tree.js";

const INTEGERS = [0n, 1n, -1n, 2n, 3n, 7n, 101n, 2n ** 31n, 2n ** 32n - 1n, 2n ** 32n, 253_402_300_800n].concat([
  2n ** 62n,
  2n ** 63n - 1n,
  2n ** 63n,
]);
const FLOATS = [0, -0, 1, -1, 0.5, 1.0000001, 1e-9, 5e-324, 1e21, 1e308, Number.NaN, Infinity, -Infinity];
const NUMERALS = ["0", "1", "-1", "-0", "+1", "007", "0x10", "0b1", "1_0", "1.5", ".5", "1.", "1e3", " 1", "NaN", "Inf"]
  .concat(["0.0000000000000000001", "1e-400", "1e400", ".-5", ".+5", "-.-5", ".-5e2"])
  .concat([2n ** 63n - 1n, 2n ** 63n, 2n ** 64n, 10n ** 18n, 10n ** 18n + 1n].map(String))
  .concat([2n ** 255n, 2n ** 256n - 1n, 2n ** 256n, 2n ** 315n, 2n ** 316n].map(String));
const WORDS = [
  "",
  " ",
  "a",
  "a/b",
  "upokt",
  "zsecond",
  "UPOKT",
  "stake",
  "eth",
  "é",
  "\u0000",
  "\u2028",
  "\u0085",
  "\ufeff",
  "%s",
  "0",
  "1",
];
const NOT_UTF8 = [[0xff], [0xc3], [0xc0, 0x80], [0xed, 0xa0, 0x80], [0xf0, 0x9f, 0x8e]].map((list) =>
  Uint8Array.from(list),
);
const LENGTHS = [43, 71, 129, 141, 170, 256, 257, 281, 3001, 10_201];
const TYPE_URLS = [
  ...["/cosmos.bank.v1beta1.MsgSend", "/cosmos.bank.v1beta1.MsgSendResponse", "/cosmos.base.v1beta1.Coin"],
  ...["/cosmos.crypto.secp256k1.PubKey", "/cosmos.crypto.ed25519.PubKey", "/cosmos.gov.v1beta1.TextProposal"],
  ...["/cosmos.authz.v1beta1.GenericAuthorization", "/cosmos.feegrant.v1beta1.BasicAllowance", "/no.Such", "/", ""],
  ...["/cosmos.upgrade.v1beta1.MsgCancelUpgrade", "/cosmos.group.v1.ThresholdDecisionPolicy"],
];

const isAddress = (text: string): boolean => addresses.account.isValid(text) || addresses.validator.isValid(text);

function oddAddress(random: Random, text: string): string {
  const { prefix, bytes } = decodeBech32(text);
  return random.pick([
    () => text.toUpperCase(),
    () => text.toUpperCase(),
    () => `P${text.slice(1)}`,
    () => `${text.slice(0, -1)}${text.endsWith("q") ? "p" : "q"}`,
    () => ` ${text}`,
    () => text.replace("s", "\u017f").replace("k", "\u212a"),
    () => encodeBech32(random.pick(["cosmos", "pokt", "poktvaloper", "poktvalcons"]), bytes),
    () => encodeBech32(prefix, random.bytes(random.pick([0, 1, 20, 20, 32, 255, 256]))),
    () => moduleAddress(addresses, random.pick(["gov", "distribution", "bonded_tokens_pool"])),
  ])();
}

function oddText(random: Random, old: Uint8Array): Uint8Array {
  const text = Buffer.from(old).toString();
  if (random.chance(0.8)) {
    if (isAddress(text) && random.chance(0.9)) return utf8ToBytes(oddAddress(random, text));
    if (/^[\d.]+$/.test(text)) return utf8ToBytes(random.pick(NUMERALS));
    if (text.startsWith("/")) return utf8ToBytes(random.pick([...TYPE_URLS, text.slice(1), `example.com${text}`]));
  }
  return random.pick([
    () => utf8ToBytes(random.pick(WORDS)),
    () => utf8ToBytes(random.pick(WORDS)),
    () => utf8ToBytes(random.pick([text.toUpperCase(), `${text} `, text.slice(0, -1)])),
    () => concatBytes(old, random.pick(NOT_UTF8)),
    () => utf8ToBytes(random.pick(["x", "é"]).repeat(random.pick(LENGTHS))),
  ])();
}

function oddBytes(random: Random, old: Uint8Array): Uint8Array {
  if (/^\d+$/.test(Buffer.from(old).toString())) return utf8ToBytes(random.pick(NUMERALS));
  const place = random.int(0, Math.max(0, old.length - 1));
  return random.pick([
    () => old.subarray(0, place),
    () => concatBytes(old, random.bytes(1)),
    () => old.map((byte, index) => (index === place ? byte ^ (1 << random.int(0, 7)) : byte)),
    () => new Uint8Array(old.length).fill(random.pick([0, 0xff])),
  ])();
}

function oddInteger(random: Random, old: Uint8Array): Uint8Array {
  const value = old.reduceRight((sum, byte) => (sum << 7n) | BigInt(byte & 0x7f), 0n);
  const next = random.chance(0.3) ? value + random.pick([1n, -1n]) : random.pick(INTEGERS);
  return new BinaryWriter().uint64(BigInt.asUintN(64, next)).finish();
}

/** A value of the field's own wire type. A message becomes an empty one, and an `Any` one of another type. */
export function oddEntry(random: Random, field: DescField, old: Uint8Array): Entry {
  const as = (wireType: WireType, value: Uint8Array): Entry => ({ number: field.number, wireType, value });
  if (field.message?.typeName === AnySchema.typeName && random.chance(0.8)) {
    return as(WireType.LengthDelimited, encode(AnySchema, { typeUrl: random.pick(TYPE_URLS) }));
  }
  if (field.message) return as(WireType.LengthDelimited, new Uint8Array());
  switch (field.scalar) {
    case ScalarType.STRING:
      return as(WireType.LengthDelimited, oddText(random, old));
    case ScalarType.BYTES:
      return as(WireType.LengthDelimited, oddBytes(random, old));
    case ScalarType.DOUBLE:
      return as(WireType.Bit64, new BinaryWriter().double(random.pick(FLOATS)).finish());
    default:
      return as(WireType.Varint, oddInteger(random, old));
  }
}
