import { bech32 } from "@scure/base";

/** Cosmos raises BIP-173's limit of 90 characters to this. */
const MAX_LENGTH = 1023;

export function encodeBech32(prefix: string, bytes: Uint8Array): string {
  return bech32.encode(prefix, bech32.toWords(bytes), false);
}

/** Accepts all lower case or all upper case, and gives the prefix in lower case. Throws on anything else. */
export function decodeBech32(text: string): { prefix: string; bytes: Uint8Array } {
  if (text.length > MAX_LENGTH) throw new Error(`invalid bech32: longer than ${MAX_LENGTH} characters`);
  // Checked first because case folding turns some other characters into ASCII (U+212A into "k").
  if (/[^\x21-\x7e]/.test(text)) throw new Error("invalid bech32: a space or a character outside printable ASCII");
  try {
    const { prefix, words } = bech32.decode(text as `${string}1${string}`, MAX_LENGTH);
    return { prefix, bytes: bech32.fromWords(words) };
  } catch (cause) {
    throw new Error(`invalid bech32: ${(cause as Error).message}`, { cause });
  }
}
