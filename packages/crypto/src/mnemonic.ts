import { HDKey } from "@scure/bip32";
import * as bip39 from "@scure/bip39";
import { wordlist } from "@scure/bip39/wordlists/english.js";

export const DEFAULT_HD_PATH = "m/44'/118'/0'/0/0";

export interface DerivationOptions {
  /** A BIP-32 path; `DEFAULT_HD_PATH` when left out. */
  hdPath?: string | undefined;
  /** BIP-39's optional passphrase. */
  passphrase?: string | undefined;
}

const WORD_COUNTS = [12, 15, 18, 21, 24];

const wordsOf = (mnemonic: string): string[] => mnemonic.match(/\S+/g) ?? [];

/** Says what is wrong by position, since the words are secret. */
function faultIn(words: string[]): string | undefined {
  if (!WORD_COUNTS.includes(words.length)) return `${words.length} words, not 12, 15, 18, 21 or 24`;
  const unknown = words.findIndex((word) => !wordlist.includes(word));
  if (unknown >= 0) return `word ${unknown + 1} is not in the English word list`;
  if (!bip39.validateMnemonic(words.join(" "), wordlist)) return "wrong checksum; a word is mistyped or out of order";
  return undefined;
}

/** 24 English words. */
export function generateMnemonic(): string {
  return bip39.generateMnemonic(wordlist, 256);
}

/** Any white space may surround the words. */
export function validateMnemonic(mnemonic: string): boolean {
  return faultIn(wordsOf(mnemonic)) === undefined;
}

/** The secp256k1 key that `pocketd keys add --recover` derives. Throws on a bad mnemonic or path. */
export function privateKeyFromMnemonic(mnemonic: string, options: DerivationOptions = {}): Uint8Array {
  const { hdPath = DEFAULT_HD_PATH, passphrase = "" } = options;
  const words = wordsOf(mnemonic);
  const fault = faultIn(words);
  if (fault) throw new Error(`invalid mnemonic: ${fault}`);
  const master = HDKey.fromMasterSeed(bip39.mnemonicToSeedSync(words.join(" "), passphrase));
  try {
    // Cosmos lets a path leave out its "m/". A key derived from a private one is always private.
    return master.derive(hdPath.startsWith("m") ? hdPath : `m/${hdPath}`).privateKey as Uint8Array;
  } catch (cause) {
    throw new Error(`invalid HD path ${JSON.stringify(hdPath)}: expected one like ${DEFAULT_HD_PATH}`, { cause });
  }
}
