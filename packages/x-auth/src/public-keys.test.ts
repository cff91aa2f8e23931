import {
  createMultisigThresholdPubkey,
  encodeEd25519Pubkey,
  encodeSecp256k1Pubkey,
  pubkeyToRawAddress,
} from "@cosmjs/amino";
import { ed25519, privateKeyFromSecret, secp256k1, toHex } from "@satchel-chain/crypto";
import { expect, test } from "vitest";
import { addressOfKey } from "./public-keys.js";

const ENCODERS = { secp256k1: encodeSecp256k1Pubkey, ed25519: encodeEd25519Pubkey };
const key = (type, name) => ({ type, bytes: { secp256k1, ed25519 }[type].publicKey(privateKeyFromSecret(name)) });

test.each([
  [1, [key("secp256k1", "a")]],
  [2, ["a", "b", "c"].map((name) => key("secp256k1", name))],
  [2, [key("ed25519", "a"), key("secp256k1", "b")]],
])("a multisig that needs %i has the address that CosmJS gives it", (threshold, members) => {
  const theirs = createMultisigThresholdPubkey(
    members.map(({ type, bytes }) => ENCODERS[type](bytes)),
    threshold,
    true,
  );
  expect(toHex(addressOfKey({ type: "multisig", threshold, members }))).toBe(toHex(pubkeyToRawAddress(theirs)));
});
