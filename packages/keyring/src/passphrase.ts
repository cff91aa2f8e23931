// The `file` back end keeps a bcrypt hash of its passphrase, so that all its keys share one.
import { join } from "node:path";
import { unseal } from "./envelope.js";
import { KeyringError } from "./error.js";
import { filesIn, readIfThere, writePrivate } from "./folder.js";

export interface PassphraseRequest {
  /** The keyring is new and the answer becomes its passphrase, so have it typed twice. */
  creating: boolean;
  /** From 1 to 3. Above 1, the last answer was wrong. */
  attempt: number;
}

export type Passphrase = string | ((request: PassphraseRequest) => string | Promise<string>);

const HASH_FILE = "keyhash";
const BCRYPT_HASH = /^\$2[aby]\$(0[4-9]|1[0-6])\$[./A-Za-z0-9]{53}$/;
const BCRYPT_COST = 10;
const ATTEMPTS = 3;

/** pocketd's prompt takes no fewer than 8 bytes, and bcrypt reads no more than 72. */
function checkNew(passphrase: string): void {
  const length = Buffer.byteLength(passphrase);
  if (length < 8 || length > 72) throw new KeyringError("invalid-passphrase", "a passphrase needs 8 to 72 bytes");
}

const firstKeyFile = (folder: string) => filesIn(folder).find((file) => file.endsWith(".info"));

async function accepts(folder: string, passphrase: string): Promise<boolean> {
  const bcrypt = await import("bcryptjs");
  const hash = readIfThere(join(folder, HASH_FILE));
  if (hash !== undefined) {
    if (!BCRYPT_HASH.test(hash)) {
      throw new KeyringError("damaged", `${join(folder, HASH_FILE)} is damaged; the keys open without it`);
    }
    return bcrypt.compare(passphrase, hash);
  }
  const keyFile = firstKeyFile(folder);
  if (keyFile === undefined) {
    checkNew(passphrase);
    // Another process may set the passphrase first, and then its choice holds.
    return (
      writePrivate(folder, HASH_FILE, await bcrypt.hash(passphrase, BCRYPT_COST), false) || accepts(folder, passphrase)
    );
  }
  // Keys that were copied without the hash are their own check.
  const file = join(folder, keyFile);
  try {
    await unseal(readIfThere(file) ?? "", passphrase, file);
    return true;
  } catch (error) {
    if ((error as KeyringError).code === "wrong-passphrase") return false;
    throw error;
  }
}

async function obtain(folder: string, source: Passphrase): Promise<string> {
  for (let attempt = 1; attempt <= (typeof source === "string" ? 1 : ATTEMPTS); attempt++) {
    const creating = !filesIn(folder).includes(HASH_FILE) && firstKeyFile(folder) === undefined;
    const passphrase = typeof source === "string" ? source : await source({ creating, attempt });
    if (await accepts(folder, passphrase)) return passphrase;
  }
  throw new KeyringError("wrong-passphrase", `wrong passphrase for the keyring in ${folder}`);
}

/** Asks on first use, and remembers a right answer. */
export function unlocker(folder: string, source: Passphrase): () => Promise<string> {
  let known: Promise<string> | undefined;
  return () => {
    known ??= obtain(folder, source).catch((error) => {
      known = undefined;
      throw error;
    });
    return known;
  };
}
