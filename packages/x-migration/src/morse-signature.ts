import type { DescMessage } from "@bufbuild/protobuf";
import { encode, panic } from "@satchel-chain/core";
import { ed25519 } from "@satchel-chain/crypto";
import { invalidMorseSignature } from "./errors.js";
import {
  type MsgClaimMorseAccount,
  MsgClaimMorseAccountSchema,
  type MsgClaimMorseApplication,
  MsgClaimMorseApplicationSchema,
  type MsgClaimMorseSupplier,
  MsgClaimMorseSupplierSchema,
} from "./gen/index.js";
import { morseAddressOf, normalizeMorseAddress } from "./morse-address.js";

export type MorseClaim = MsgClaimMorseAccount | MsgClaimMorseApplication | MsgClaimMorseSupplier;

export const CLAIM_SCHEMAS: Readonly<Record<MorseClaim["$typeName"], DescMessage>> = {
  "pocket.migration.MsgClaimMorseAccount": MsgClaimMorseAccountSchema,
  "pocket.migration.MsgClaimMorseApplication": MsgClaimMorseApplicationSchema,
  "pocket.migration.MsgClaimMorseSupplier": MsgClaimMorseSupplierSchema,
};

const SIGNATURE_BYTES = 64;
const PUBLIC_KEY_BYTES = 32;

/** What the Morse key signs: the message without its signature. */
export function morseSignBytes(claim: MorseClaim): Uint8Array {
  const unsigned: MorseClaim = { ...claim, morseSignature: new Uint8Array() };
  return encode(CLAIM_SCHEMAS[claim.$typeName], unsigned);
}

/**
 * Gives the claim with the Morse public key and signature filled in. The private key has 32 or 64 bytes.
 * A supplier's claim also gets its node address in upper case, and `signerIsOutputAddress`.
 *
 * @example signMorseClaim(make(MsgClaimMorseAccountSchema, { shannonDestAddress, shannonSigningAddress }), morseKey)
 */
export function signMorseClaim<Claim extends MorseClaim>(claim: Claim, privateKey: Uint8Array): Claim {
  const signed: MorseClaim = { ...claim, morsePublicKey: ed25519.publicKey(privateKey) };
  if (signed.$typeName === "pocket.migration.MsgClaimMorseSupplier") {
    signed.morseNodeAddress = normalizeMorseAddress(signed.morseNodeAddress);
    signed.signerIsOutputAddress = morseAddressOf(signed.morsePublicKey) !== signed.morseNodeAddress;
  }
  signed.morseSignature = ed25519.sign(morseSignBytes(signed), privateKey);
  return signed as Claim;
}

/** Throws unless the claim is signed by the Morse key that it names. */
export function validateMorseSignature(claim: MorseClaim): void {
  const { morseSignature: signature, morsePublicKey: key } = claim;
  if (signature.length !== SIGNATURE_BYTES) {
    throw invalidMorseSignature(`it has ${signature.length} bytes, not ${SIGNATURE_BYTES}`);
  }
  if (key.length !== PUBLIC_KEY_BYTES) throw panic(`the Morse key has ${key.length} bytes, not ${PUBLIC_KEY_BYTES}`);
  if (!ed25519.verify(signature, morseSignBytes(claim), key)) {
    throw invalidMorseSignature(`${morseAddressOf(key)} did not sign this claim`);
  }
}
