import { ed25519, toHex } from "@satchel-chain/crypto";

/** Morse addresses are stored in upper case, and so are the names that stand for Morse's module accounts. */
export const normalizeMorseAddress = (address: string): string => address.toUpperCase();

/** The 40 hexadecimal digits that belong to an Ed25519 public key. Throws unless it has 32 bytes. */
export const morseAddressOf = (publicKey: Uint8Array): string =>
  normalizeMorseAddress(toHex(ed25519.address(publicKey)));
