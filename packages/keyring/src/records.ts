import { create } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import { encodeBech32, secp256k1 } from "@satchel-chain/crypto";
import { checkingKey, KeyringError } from "./error.js";
import { type Record as KeyRecord, RecordSchema } from "./gen/cosmos.crypto.keyring.v1.js";
import {
  addressOf,
  keyBytes,
  type Multisig,
  multisigOf,
  type PublicKey,
  packKey,
  SECP256K1_KEY,
} from "./public-keys.js";

/** What is public about a key. */
export interface Key {
  name: string;
  /** Only a `local` key can sign. */
  type: "local" | "offline" | "multi" | "ledger";
  address: string;
  addressBytes: Uint8Array;
  publicKey: Any;
  multisig?: Multisig;
}

const PRIVATE_KEY = "/cosmos.crypto.secp256k1.PrivKey";

export function localRecord(name: string, privateKey: Uint8Array): KeyRecord {
  const publicKey = checkingKey(() => secp256k1.publicKey(privateKey));
  const item = { case: "local", value: { privKey: packKey(PRIVATE_KEY, privateKey) } } as const;
  return create(RecordSchema, { name, pubKey: packKey(SECP256K1_KEY, publicKey), item });
}

export function publicRecord(name: string, type: "offline" | "multi", pubKey: PublicKey): KeyRecord {
  return create(RecordSchema, { name, pubKey, item: { case: type, value: {} } });
}

export function describe({ name, pubKey, item }: KeyRecord, prefix: string): Key {
  if (!pubKey || !item.case) throw new KeyringError("damaged", `the record of "${name}" holds no key`);
  return checkingKey(() => {
    const addressBytes = addressOf(pubKey);
    const multisig = multisigOf(pubKey);
    const address = encodeBech32(prefix, addressBytes);
    return { name, type: item.case, address, addressBytes, publicKey: pubKey, ...(multisig && { multisig }) };
  });
}

const WHY_NO_PRIVATE_KEY = {
  offline: "only its public key is stored",
  multi: "it is a multisig, for which each member signs",
  ledger: "it is on a Ledger, which is not supported",
};

export function privateKeyOf({ name, item }: KeyRecord): Uint8Array {
  if (item.case !== "local") {
    throw new KeyringError(
      "no-private-key",
      `"${name}" has no private key: ${WHY_NO_PRIVATE_KEY[item.case ?? "offline"]}`,
    );
  }
  const { privKey } = item.value;
  if (privKey?.typeUrl !== PRIVATE_KEY) throw new KeyringError("unsupported", `"${name}" is not a secp256k1 key`);
  return keyBytes(privKey).slice();
}

const MAX_NAME_BYTES = 80;

/** Holds for new names only. Whatever pocketd has stored can still be read, renamed and deleted. */
export function checkName(name: string): void {
  const refuse = (reason: string) => {
    throw new KeyringError("invalid-name", `a key's name ${reason}`);
  };
  if (name.trim() === "") refuse("cannot be empty");
  if (Buffer.byteLength(name) > MAX_NAME_BYTES) refuse(`cannot be longer than ${MAX_NAME_BYTES} bytes`);
  if (name !== name.trim() || /[\p{Cc}\p{Cf}\p{Cs}]/u.test(name))
    refuse("cannot have outer spaces or control characters");
  if (name.endsWith(".info")) refuse('cannot end in ".info", which pocketd could not look up');
}
