import { bytesToUtf8, utf8ToBytes } from "@satchel-chain/crypto";

/** How a value that is not a protobuf message is stored. */
export interface ValueCodec<V> {
  encode(value: V): Uint8Array;
  decode(bytes: Uint8Array): V;
}

/** An integer of any size. */
export const bigint: ValueCodec<bigint> = {
  encode: (value) => utf8ToBytes(value.toString()),
  decode: (stored) => BigInt(bytesToUtf8(stored)),
};

export const string: ValueCodec<string> = { encode: utf8ToBytes, decode: bytesToUtf8 };

export const bytes: ValueCodec<Uint8Array> = { encode: (value) => value, decode: (stored) => stored };

export const boolean: ValueCodec<boolean> = {
  encode: (value) => Uint8Array.of(value ? 1 : 0),
  decode: (stored) => stored[0] === 1,
};
