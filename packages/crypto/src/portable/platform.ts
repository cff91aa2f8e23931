import { ripemd160 } from "@noble/hashes/legacy.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { sha3_256, sha3_512 } from "@noble/hashes/sha3.js";
import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import type { Platform } from "../backend.js";
import { binaryToBytes } from "../binary.js";

const MAX_RANDOM_BYTES_PER_CALL = 65_536;
const MAX_ARGUMENTS_PER_CALL = 8192;

const utf8Encoder = new TextEncoder();
const utf8Decoder = new TextDecoder("utf-8", { ignoreBOM: true });

function toBinary(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += MAX_ARGUMENTS_PER_CALL) {
    text += String.fromCharCode(...bytes.subarray(at, at + MAX_ARGUMENTS_PER_CALL));
  }
  return text;
}

export const platform: Platform = {
  sha256,
  sha3_256,
  sha3_512,
  ripemd160,
  fillRandom(bytes) {
    for (let at = 0; at < bytes.length; at += MAX_RANDOM_BYTES_PER_CALL) {
      crypto.getRandomValues(bytes.subarray(at, at + MAX_RANDOM_BYTES_PER_CALL) as Uint8Array<ArrayBuffer>);
    }
  },
  toHex: bytesToHex,
  fromHex: hexToBytes,
  toBase64: (bytes) => btoa(toBinary(bytes)),
  fromBase64: (text) => binaryToBytes(atob(text)),
  toUtf8: (bytes) => utf8Decoder.decode(bytes),
  fromUtf8: (text) => utf8Encoder.encode(text),
  toBinary,
};
