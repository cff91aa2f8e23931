import { binaryToBytes, bytesToUtf8, utf8ToBytes } from "@satchel-chain/crypto";

/** How a value that is not a protobuf message is stored. */
export interface ValueCodec<V> {
  encode(value: V): Uint8Array;
  decode(bytes: Uint8Array): V;
}

/** So many digits always fit in a number. */
const EXACT_DIGITS = 15;
const [MINUS, ZERO] = [0x2d, 0x30];

/** An integer of any size, in decimal digits. Most are short, and are read without making their text. */
export const bigint: ValueCodec<bigint> = {
  encode: (value) => binaryToBytes(value.toString()),
  decode(stored) {
    if (stored.length > EXACT_DIGITS || stored[0] === MINUS) return BigInt(bytesToUtf8(stored));
    let value = 0;
    for (let i = 0; i < stored.length; i++) value = value * 10 + ((stored[i] as number) - ZERO);
    return BigInt(value);
  },
};

export const string: ValueCodec<string> = { encode: utf8ToBytes, decode: bytesToUtf8 };

export const bytes: ValueCodec<Uint8Array> = { encode: (value) => value, decode: (stored) => stored };

export const boolean: ValueCodec<boolean> = {
  encode: (value) => Uint8Array.of(value ? 1 : 0),
  decode: (stored) => stored[0] === 1,
};
