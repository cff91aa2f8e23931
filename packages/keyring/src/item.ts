// An item as the Go library 99designs/keyring hands it to a password manager, which does the encrypting.
import { fromBase64, toBase64 } from "@satchel-chain/crypto";
import { KeyringError } from "./error.js";

export const formatItem = (name: string, data: Uint8Array): string =>
  JSON.stringify({ Key: name, Data: toBase64(data) });

export function parseItem(item: string, where: string): Uint8Array {
  try {
    return fromBase64(JSON.parse(item).Data);
  } catch {
    // No cause is kept: a parser's message may quote the secret.
    throw new KeyringError("damaged", `${where} is not a keyring's item`);
  }
}
