export { KeyringError, type KeyringErrorCode } from "./error.js";
export { type Backend, type Keyring, type KeyringOptions, openKeyring } from "./keyring.js";
export type { Passphrase, PassphraseRequest } from "./passphrase.js";
export { type Multisig, multisigKey, type PublicKey } from "./public-keys.js";
export type { Key } from "./records.js";
