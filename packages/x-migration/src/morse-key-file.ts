import { gcm } from "@noble/ciphers/aes.js";
import { scryptAsync } from "@noble/hashes/scrypt.js";
import { mapError } from "@satchel-chain/core";
import { bytesToUtf8, fromBase64, fromHex, utf8ToBytes } from "@satchel-chain/crypto";

const SCRYPT = { N: 32768, r: 8, p: 1, dkLen: 32 };
const NONCE_BYTES = 12;
const PRIVATE_KEY = /^[0-9a-f]{128}$/i;

function parse(text: string): { salt: Uint8Array; ciphertext: Uint8Array } {
  const { kdf, salt, ciphertext } = JSON.parse(text.trim()) ?? {};
  if (kdf !== "scrypt") throw new Error(`its kdf is ${JSON.stringify(kdf)}, not "scrypt"`);
  if (!salt || typeof salt !== "string") throw new Error("it has no salt");
  if (typeof ciphertext !== "string") throw new Error("it has no ciphertext");
  return { salt: fromHex(salt), ciphertext: fromBase64(ciphertext) };
}

/** Reads the text of a key file that Morse's `pocket accounts export` wrote, and gives its private key of 64 bytes. */
export async function decryptMorseKey(text: string, passphrase: string): Promise<Uint8Array> {
  const { salt, ciphertext } = mapError(
    () => parse(text),
    // The message of a syntax error quotes the file, which may hold a key in the clear.
    ({ name, message }) => new Error(`not a Morse key file: ${name === "SyntaxError" ? "it is not JSON" : message}`),
  );
  const key = await scryptAsync(utf8ToBytes(passphrase), salt, SCRYPT);
  const hex = mapError(
    // The format has no nonce of its own: it reuses the start of the key.
    () => bytesToUtf8(gcm(key, key.slice(0, NONCE_BYTES)).decrypt(ciphertext)),
    () => new Error("cannot decrypt the Morse key: the passphrase is wrong, or the file is damaged"),
  );
  if (!PRIVATE_KEY.test(hex)) throw new Error("the Morse key file does not hold an Ed25519 private key");
  return fromHex(hex);
}
