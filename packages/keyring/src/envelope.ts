// A keyring file: a JSON item inside a compact JWE, as the Go library 99designs/keyring writes it.
import { bytesToUtf8, fromBase64, toBase64, utf8ToBytes } from "@satchel-chain/crypto";
import { decodeProtectedHeader } from "jose/decode/protected_header";
import { compactDecrypt } from "jose/jwe/compact/decrypt";
import { CompactEncrypt } from "jose/jwe/compact/encrypt";
import { KeyringError } from "./error.js";

const KEY_WRAPPING = "PBES2-HS256+A128KW";
const CIPHER = "A256GCM";
const ROUNDS = 8192;
const MAX_ROUNDS = 1_300_000;

/** Goes in the header as `satchel`, where pocketd ignores it. A file without it is of this version. */
const FORMAT_VERSION = 1;

export function seal(name: string, data: Uint8Array, passphrase: string): Promise<string> {
  return new CompactEncrypt(utf8ToBytes(JSON.stringify({ Key: name, Data: toBase64(data) })))
    .setProtectedHeader({ alg: KEY_WRAPPING, enc: CIPHER, created: new Date().toISOString(), satchel: FORMAT_VERSION })
    .setKeyManagementParameters({ p2c: ROUNDS })
    .encrypt(utf8ToBytes(passphrase));
}

export async function unseal(token: string, passphrase: string, file: string): Promise<Uint8Array> {
  try {
    const { satchel: version = FORMAT_VERSION } = decodeProtectedHeader(token);
    if (version !== FORMAT_VERSION) {
      throw new KeyringError("newer-format", `${file} is in format ${version}, not ${FORMAT_VERSION}; upgrade Satchel`);
    }
    const { plaintext } = await compactDecrypt(token, utf8ToBytes(passphrase), {
      keyManagementAlgorithms: [KEY_WRAPPING],
      contentEncryptionAlgorithms: [CIPHER],
      maxPBES2Count: MAX_ROUNDS,
    });
    return fromBase64(JSON.parse(bytesToUtf8(plaintext)).Data);
  } catch (error) {
    if (error instanceof KeyringError) throw error;
    // No cause is kept: a parser's message may quote the decrypted text.
    throw (error as { code?: string }).code === "ERR_JWE_DECRYPTION_FAILED"
      ? new KeyringError("wrong-passphrase", `${file} has another passphrase, or is damaged`)
      : new KeyringError("damaged", `${file} is damaged, or is not a keyring file`);
  }
}
