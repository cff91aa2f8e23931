// Private keys as `keys export` prints them: encrypted, in OpenPGP's ASCII armor (RFC 4880, section 6).
import { chacha20poly1305 } from "@noble/ciphers/chacha.js";
import { xsalsa20poly1305 } from "@noble/ciphers/salsa.js";
import { argon2id } from "@noble/hashes/argon2.js";
import {
  concatBytes,
  equalBytes,
  fromBase64,
  fromHex,
  randomBytes,
  sha256,
  toBase64,
  toHex,
  utf8ToBytes,
} from "@satchel-chain/crypto";
import bcrypt from "bcryptjs";
import { checkingKey, KeyringError } from "./error.js";

const BEGIN = "-----BEGIN TENDERMINT PRIVATE KEY-----";
const END = "-----END TENDERMINT PRIVATE KEY-----";
const MAX_LENGTH = 2 ** 16;

/** Amino's tag for a secp256k1 private key, and the length 32. */
const AMINO_PREFIX = fromHex("e1b0f79b20");

function checksum(bytes: Uint8Array): string {
  let crc = 0xb704ce;
  for (const byte of bytes) {
    crc ^= byte << 16;
    for (let bit = 0; bit < 8; bit++) crc = crc & 0x800000 ? (crc << 1) ^ 0x1864cfb : crc << 1;
  }
  return `=${toBase64(Uint8Array.of(crc >> 16, crc >> 8, crc))}`;
}

/** The nonce can be zero because each salt gives a key that is used once. */
function argon2Cipher(passphrase: string, salt: Uint8Array) {
  const key = argon2id(utf8ToBytes(passphrase), salt, { t: 1, m: 64 * 1024, p: 4, dkLen: 32 });
  return chacha20poly1305(key, new Uint8Array(12));
}

type Decrypt = (sealed: Uint8Array, passphrase: string, salt: Uint8Array) => Uint8Array;

const DECRYPTERS = new Map<string, Decrypt>([
  ["argon2", (sealed, passphrase, salt) => argon2Cipher(passphrase, salt).decrypt(sealed)],
  [
    "bcrypt",
    (sealed, passphrase, salt) => {
      const hash = bcrypt.hashSync(passphrase, `$2a$12$${bcrypt.encodeBase64(salt, salt.length)}`);
      return xsalsa20poly1305(sha256(utf8ToBytes(hash)), sealed.subarray(0, 24)).decrypt(sealed.subarray(24));
    },
  ],
]);

export function armorPrivateKey(privateKey: Uint8Array, passphrase: string): string {
  const salt = randomBytes(16);
  const sealed = argon2Cipher(passphrase, salt).encrypt(concatBytes(AMINO_PREFIX, privateKey));
  const headers = ["kdf: argon2", `salt: ${toHex(salt).toUpperCase()}`, "type: secp256k1"];
  return [BEGIN, ...headers, "", ...(toBase64(sealed).match(/.{1,64}/g) ?? []), checksum(sealed), END].join("\n");
}

const malformed = (reason: string) => new KeyringError("invalid-key", `not an exported private key: ${reason}`);

function readArmor(text: string): { headers: Map<string, string>; sealed: Uint8Array } {
  if (text.length > MAX_LENGTH) throw malformed("it is longer than 64 KiB");
  const lines = text.split(/[\r\n]/).map((line) => line.trim());
  const start = lines.indexOf(BEGIN);
  const end = lines.indexOf(END, start);
  if (start < 0 || end < 0) throw malformed(`the line ${start < 0 ? BEGIN : END} is missing`);
  const headers = new Map<string, string>();
  let body = "";
  let stated: string | undefined;
  for (const line of lines.slice(start + 1, end)) {
    const colon = line.indexOf(":");
    if (colon > 0) headers.set(line.slice(0, colon), line.slice(colon + 1).trim());
    else if (/^=.{4}$/.test(line)) stated = line;
    else body += line;
  }
  const sealed = checkingKey(() => fromBase64(body));
  if (stated && stated !== checksum(sealed)) throw malformed("its checksum is wrong, so it was changed or cut short");
  return { headers, sealed };
}

export function unarmorPrivateKey(text: string, passphrase: string): Uint8Array {
  const { headers, sealed } = readArmor(text);
  const { kdf = "", salt = "", type = "secp256k1" } = Object.fromEntries(headers);
  const decrypt = DECRYPTERS.get(kdf);
  if (!decrypt) throw malformed("its kdf is neither argon2 nor bcrypt");
  if (!/^[0-9a-f]{32}$/i.test(salt)) throw malformed("its salt is not 32 hex digits");
  let plain: Uint8Array;
  try {
    plain = decrypt(sealed, passphrase, fromHex(salt));
  } catch (cause) {
    throw new KeyringError("wrong-passphrase", "wrong passphrase for the exported key", { cause });
  }
  if (!equalBytes(plain.subarray(0, AMINO_PREFIX.length), AMINO_PREFIX)) {
    throw new KeyringError("unsupported", `only secp256k1 keys can be imported; this one says it is ${type}`);
  }
  return plain.slice(AMINO_PREFIX.length);
}
