import { DirectSecp256k1HdWallet, makeCosmoshubPath } from "@cosmjs/proto-signing";
import { expect, it } from "vitest";
import { encodeBech32 } from "./bech32.js";
import { secp256k1 } from "./keys.js";
import { generateMnemonic, privateKeyFromMnemonic, validateMnemonic } from "./mnemonic.js";

const mnemonic = `${"abandon ".repeat(11)}about`;

it.each([
  { index: 0, options: {} },
  { index: 3, options: { hdPath: "44'/118'/0'/0/3", passphrase: "secret" } },
])("derives account $index as CosmJS does", async ({ index, options }) => {
  const wallet = await DirectSecp256k1HdWallet.fromMnemonic(mnemonic, {
    prefix: "pokt",
    hdPaths: [makeCosmoshubPath(index)],
    bip39Password: options.passphrase ?? "",
  });
  const [account] = await wallet.getAccounts();
  const publicKey = secp256k1.publicKey(privateKeyFromMnemonic(` ${mnemonic.replace(" ", "\t")}\r\n`, options));
  expect(encodeBech32("pokt", secp256k1.address(publicKey))).toBe(account!.address);
});

it("generates 24 valid words", () => {
  const generated = generateMnemonic();
  expect(generated.split(" ")).toHaveLength(24);
  expect(validateMnemonic(generated)).toBe(true);
});

it.each([
  ["2 words", "abandon about"],
  ["word 12 is not", mnemonic.replace("about", "abuot")],
  ["wrong checksum", mnemonic.replace("about", "abandon")],
])("says: %s", (fault, text) => {
  expect(validateMnemonic(text)).toBe(false);
  expect(() => privateKeyFromMnemonic(text)).toThrow(fault);
});

it("names a bad path", () => {
  expect(() => privateKeyFromMnemonic(mnemonic, { hdPath: "m/x" })).toThrow('invalid HD path "m/x"');
});
