import { expect, test } from "vitest";
import { unarmorPrivateKey } from "./armor.js";
import { openKeyring } from "./index.js";

// Thirty-two bytes of 7, sealed with Go's x/crypto, the library that pocketd uses.
const PASSPHRASE = "pässphrase 1";
const ARGON2 = `-----BEGIN TENDERMINT PRIVATE KEY-----
type: secp256k1
kdf: argon2
salt: ABABABABABABABABABABABABABABABAB

JLuzpAUAPK4Q97Z+xliKlfVPilblIhi5w5cyUz2Vre2bxhivIqr1gXM+56wS9M3N
6lx/MQ0=
=YYsZ
-----END TENDERMINT PRIVATE KEY-----`;
const BCRYPT = `-----BEGIN TENDERMINT PRIVATE KEY-----
type: secp256k1
kdf: bcrypt
salt: 473B13E7AA43A45B15EEF6D5E194B4C1

CQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA48Zh8F7x7+jgs/NkWhjPUNR5/+k7BDkG
GA2TfO2lURGnd2c4PuD2takK29pRTQcxj8DRrug=
=nJN1
-----END TENDERMINT PRIVATE KEY-----`;

test.each([
  ["argon2", ARGON2],
  ["bcrypt, indented and with Windows line ends", `\uFEFF${BCRYPT.replaceAll("\n", " \r\n  ")}`],
])(
  "opens %s",
  (_, armor) => {
    expect(unarmorPrivateKey(armor, PASSPHRASE)).toEqual(new Uint8Array(32).fill(7));
  },
  30_000,
);

test.each([
  [ARGON2.replace("JLuz", "JLuy"), "checksum is wrong"],
  [ARGON2.slice(0, -10), "END TENDERMINT PRIVATE KEY----- is missing"],
  [ARGON2.replace("argon2", "scrypt"), "neither argon2 nor bcrypt"],
  [ARGON2.replace("ABAB", ""), "salt"],
  [ARGON2, "wrong passphrase"],
])(
  "refuses fault %#",
  (armor, message) => {
    expect(() => unarmorPrivateKey(armor, "another")).toThrow(message);
  },
  30_000,
);

test("an export imports again", async () => {
  const keyring = openKeyring({ backend: "memory" });
  await keyring.importHex("a", "09".repeat(32));
  await keyring.importArmored("b", await keyring.exportArmored("a", PASSPHRASE), PASSPHRASE);
  expect(await keyring.exportHex("b")).toBe("09".repeat(32));
}, 30_000);
