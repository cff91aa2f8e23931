import { createCipheriv, scryptSync } from "node:crypto";
import { toHex } from "@satchel-chain/crypto";
import { expect, it } from "vitest";
import { decryptMorseKey } from "./morse-key-file.js";

const privateKey = "0123456789abcdef".repeat(8);
const salt = "A1".repeat(16);
const key = scryptSync("secret", Buffer.from(salt, "hex"), 32, { N: 32768, r: 8, p: 1, maxmem: 1 << 26 });

function keyFile(content: string, change = {}) {
  const cipher = createCipheriv("aes-256-gcm", key, key.subarray(0, 12));
  const ciphertext = Buffer.concat([cipher.update(content), cipher.final(), cipher.getAuthTag()]).toString("base64");
  return JSON.stringify({ kdf: "scrypt", salt, secparam: "12", hint: "", ciphertext, ...change });
}

it("decrypts a key file, even with a byte order mark and a line end", async () => {
  expect(toHex(await decryptMorseKey(`\ufeff${keyFile(privateKey)}\r\n`, "secret"))).toBe(privateKey);
});

it.each([
  [keyFile(privateKey), "guess", /passphrase is wrong/],
  [keyFile("abcd"), "secret", /does not hold an Ed25519/],
  [keyFile(privateKey, { kdf: "bcrypt" }), "secret", /kdf is "bcrypt"/],
  [keyFile(privateKey, { salt: "" }), "secret", /no salt/],
  [privateKey, "secret", /^not a Morse key file: it is not JSON$/],
])("refuses bad input %#", async (text, passphrase, error) => {
  await expect(decryptMorseKey(text, passphrase)).rejects.toThrow(error);
});
