// Phrases that many tables share. They are those of Cosmos SDK 0.53 (Apache-2.0, © the Cosmos contributors).

import type { Duration } from "@bufbuild/protobuf/wkt";
import { utf8ToBytes } from "@satchel-chain/crypto";
import type { AddressCodec } from "../addresses.js";
import { type Coins, coinsProblem, formatCoins, isValidDenom } from "../coins.js";
import type { Context } from "../context.js";
import { type ChainError, messageOf, type RegisteredError } from "../errors.js";
import { fromDuration, SECOND } from "../time.js";
import type { Row } from "./table.js";

export const NOT_GOV = "expected gov account as only signer for proposal message";

/** Puts a row's text, if it has one, between two others. */
export const within = (before: string, row: Row, after = ""): Row => row && before + row + after;

export const badAuthority = ({ chain }: Context, signer: string, kind: string = NOT_GOV): Row =>
  signer !== chain.authority && `invalid authority; expected ${chain.authority}, got ${signer}: ${kind}`;

/** Gives a row the gRPC status that the error has, if it has one. */
export function withStatusOf(error: Error, row: Row): Row {
  const { status } = error as ChainError;
  return within(status ? `rpc error: code = ${status} desc = ` : "", row);
}

export const badDenom = (denom: string): Row => !isValidDenom(denom) && `invalid denom: ${denom}`;

/** For a list that must be valid and not empty. */
export const badCoins = (coins: Coins): Row =>
  (coins.length === 0 || coinsProblem(coins) !== undefined) && `${formatCoins(coins)}: invalid coins`;

/** The codec's own errors have the SDK's words. */
export function badAddress(codec: AddressCodec, address: string): Row {
  try {
    codec.toBinary(address);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** As in `invalid grantee address: …`. */
export const badAccount = ({ chain }: Context, role: string, address: string): Row =>
  within(`invalid ${role} address: `, badAddress(chain.addresses.account, address), ": invalid address");

function inUnits(length: bigint, places: number): string {
  const digits = length.toString().padStart(places + 1, "0");
  return `${digits.slice(0, -places)}.${digits.slice(-places)}`.replace(/\.?0*$/, "");
}

/** As Go prints one: `1h0m1.5s`, `20ms`. */
export function duration(given: Duration | undefined): string {
  const signed = fromDuration(given);
  const [sign, length] = signed < 0n ? ["-", -signed] : ["", signed];
  if (length === 0n) return "0s";
  if (length < 1000n) return `${sign}${length}ns`;
  if (length < SECOND) return sign + (length < 1_000_000n ? `${inUnits(length, 3)}µs` : `${inUnits(length, 6)}ms`);
  const minutes = length / (60n * SECOND);
  const larger = (minutes >= 60n ? `${minutes / 60n}h` : "") + (minutes > 0n ? `${minutes % 60n}m` : "");
  return `${sign}${larger}${inUnits(length % (60n * SECOND), 9)}s`;
}

const ESCAPES: Readonly<Record<string, string>> = {
  ...{ "\x07": "\\a", "\b": "\\b", "\f": "\\f", "\n": "\\n", "\r": "\\r", "\t": "\\t", "\v": "\\v" },
  ...{ '"': '\\"', "\\": "\\\\" },
};

function escaped(character: string): string {
  const [first = 0, ...others] = utf8ToBytes(character);
  const point = character.codePointAt(0) ?? 0;
  if (others.length === 0) return `\\x${first.toString(16).padStart(2, "0")}`;
  return point > 0xffff ? `\\U${point.toString(16).padStart(8, "0")}` : `\\u${point.toString(16).padStart(4, "0")}`;
}

/** As Go's `%q` prints text. */
export const quoted = (text: string): string =>
  `"${text.replace(/["\\]|[^ \p{L}\p{M}\p{N}\p{P}\p{S}]/gu, (character) => ESCAPES[character] ?? escaped(character))}"`;

/** Whether an error is of a kind, or has one of that kind under its gRPC status. */
export const isDueTo = (error: Error, kind: RegisteredError): boolean => kind.is(error) || kind.is(error.cause);
