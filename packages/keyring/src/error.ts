import { printable } from "@satchel-chain/user-files";

export type KeyringErrorCode =
  | "not-found"
  | "name-taken"
  | "address-taken"
  | "invalid-name"
  | "invalid-key"
  | "invalid-passphrase"
  | "wrong-passphrase"
  | "no-private-key"
  | "damaged"
  | "newer-format"
  | "unsupported";

/** Its message is one printable line, and never holds a secret. */
export class KeyringError extends Error {
  override readonly name = "KeyringError";
  readonly code: KeyringErrorCode;

  constructor(code: KeyringErrorCode, message: string, options?: ErrorOptions) {
    super(printable(message), options);
    this.code = code;
  }
}

/** Runs work on key material, and gives its faults one code. */
export function checkingKey<T>(work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw cause instanceof KeyringError ? cause : new KeyringError("invalid-key", (cause as Error).message, { cause });
  }
}
