import { join } from "node:path";
import { fromHex, secp256k1, toHex } from "@satchel-chain/crypto";
import type { DerivationOptions } from "@satchel-chain/crypto/mnemonic";
import { Catalog, type OnUnreadable } from "./catalog.js";
import { checkingKey, KeyringError } from "./error.js";
import { folderStore } from "./folder.js";
import { hasPass, passStore } from "./pass.js";
import { type Passphrase, unlocker } from "./passphrase.js";
import { multisigKey, type PublicKey } from "./public-keys.js";
import { type Key, localRecord, privateKeyOf, publicRecord } from "./records.js";
import { secretServiceStore } from "./secret-service.js";
import { sessionBusAddress } from "./session-bus.js";
import { lazyStore, memoryStore, type Store } from "./store.js";

export type Backend = "test" | "file" | "memory" | "os" | "pass";

export interface KeyringOptions {
  backend: Backend;
  /** The home folder, as `--keyring-dir`. Keys are in its `keyring-test` or `keyring-file`. */
  dir?: string | undefined;
  /** For the `file` and `os` back ends. A function is called only when a key is read or written. */
  passphrase?: Passphrase | undefined;
  /** Names the folder in `pass` and the collection on a desktop. `pocket` by default, as in pocketd. */
  appName?: string | undefined;
  /** `pokt` by default. */
  addressPrefix?: string | undefined;
}

/** Wherever a key is named, its address serves as well. No method overwrites a key. */
export interface Keyring {
  /** In order of name. A record that cannot be read is an error, unless `onUnreadable` is there to hear of it. */
  list(options?: { onUnreadable?: OnUnreadable }): Promise<Key[]>;
  get(name: string): Promise<Key>;
  find(name: string): Promise<Key | undefined>;
  /** The mnemonic is not stored: this is the one chance to show it. */
  create(name: string, options?: DerivationOptions): Promise<{ key: Key; mnemonic: string }>;
  /** Refuses an address that the keyring has already. */
  recover(name: string, mnemonic: string, options?: DerivationOptions): Promise<Key>;
  addOffline(name: string, publicKey: PublicKey): Promise<Key>;
  /** Members are keys of this keyring, or public keys. */
  addMultisig(
    name: string,
    options: { threshold: number; members: readonly (string | PublicKey)[]; sort?: boolean },
  ): Promise<Key>;
  importHex(name: string, hex: string): Promise<Key>;
  importArmored(name: string, armor: string, passphrase: string): Promise<Key>;
  exportHex(name: string): Promise<string>;
  exportArmored(name: string, passphrase: string): Promise<string>;
  /** For a caller that signs often, or makes ring signatures. `sign` decrypts the key each time. */
  privateKey(name: string): Promise<Uint8Array>;
  /** The 64-byte secp256k1 signature of the message's SHA-256. */
  sign(name: string, message: Uint8Array): Promise<Uint8Array>;
  rename(name: string, newName: string): Promise<Key>;
  delete(name: string): Promise<Key>;
}

function filesFor({ backend, dir, passphrase }: KeyringOptions): Store {
  if (!dir) throw new TypeError(`the ${backend} back end needs a dir`);
  const folder = backend === "os" ? dir : join(dir, `keyring-${backend}`);
  if (backend === "test") return folderStore(folder, async () => "test");
  if (passphrase === undefined)
    throw new KeyringError("invalid-passphrase", `the ${backend} back end needs a passphrase`);
  return folderStore(folder, unlocker(folder, passphrase));
}

/** The first of these that the machine has, in pocketd's order: a desktop's Secret Service, pass, and files. */
function systemStore(options: KeyringOptions, appName: string): Store {
  if (["darwin", "win32"].includes(process.platform)) {
    throw new KeyringError(
      "unsupported",
      "the os back end cannot reach this system's keychain; export the keys, and use file or pass",
    );
  }
  return lazyStore(async () => {
    const bus = sessionBusAddress();
    const desktop = bus === undefined ? undefined : await secretServiceStore(bus, appName);
    return desktop ?? (hasPass() ? passStore("") : filesFor(options));
  });
}

function storeFor(options: KeyringOptions): Store {
  const { backend, appName = "pocket" } = options;
  if (backend === "memory") return memoryStore();
  if (backend === "pass") return passStore(`keyring-${appName}`);
  if (backend === "os") return systemStore(options, appName);
  if (backend === "test" || backend === "file") return filesFor(options);
  throw new KeyringError(
    "unsupported",
    `the keyring back end "${backend}" is not supported; use os, file, pass, test or memory`,
  );
}

/**
 * Touches no file until a method is called.
 *
 * @example
 * const keyring = openKeyring({ backend: "test", dir: home });
 * const signature = await keyring.sign("alice", signBytes);
 */
export function openKeyring(options: KeyringOptions): Keyring {
  const catalog = new Catalog(storeFor(options), options.addressPrefix ?? "pokt");
  const privateKey = async (name: string) => privateKeyOf((await catalog.get(name)).record);
  // Loaded on demand, since most commands only sign.
  const mnemonics = () => import("@satchel-chain/crypto/mnemonic");
  const armoring = () => import("./armor.js");

  async function recover(name: string, mnemonic: string, derivation?: DerivationOptions): Promise<Key> {
    const { privateKeyFromMnemonic } = await mnemonics();
    const secret = checkingKey(() => privateKeyFromMnemonic(mnemonic, derivation));
    const holder = (await catalog.indexed(secp256k1.address(secp256k1.publicKey(secret))))?.key;
    if (holder && holder.name !== name) {
      throw new KeyringError("address-taken", `${holder.address} is in the keyring already, as "${holder.name}"`);
    }
    return catalog.add(localRecord(name, secret));
  }

  return {
    list: async ({ onUnreadable } = {}) => (await catalog.all(onUnreadable)).map(({ key }) => key),
    get: async (name) => (await catalog.get(name)).key,
    find: async (name) => (await catalog.find(name))?.key,
    async create(name, derivation) {
      const mnemonic = (await mnemonics()).generateMnemonic();
      return { key: await recover(name, mnemonic, derivation), mnemonic };
    },
    recover,
    addOffline: async (name, publicKey) => catalog.add(publicRecord(name, "offline", publicKey)),
    async addMultisig(name, { threshold, members, sort = true }) {
      const publicKeys = await Promise.all(
        members.map(async (member) =>
          typeof member === "string" ? (await catalog.get(member)).key.publicKey : member,
        ),
      );
      const publicKey = checkingKey(() => multisigKey(threshold, publicKeys, { sort }));
      return catalog.add(publicRecord(name, "multi", publicKey));
    },
    async importHex(name, hex) {
      const secret = checkingKey(() => fromHex(hex.trim().replace(/^0x/i, "")));
      return catalog.add(localRecord(name, secret));
    },
    importArmored: async (name, armor, passphrase) =>
      catalog.add(localRecord(name, (await armoring()).unarmorPrivateKey(armor, passphrase))),
    exportHex: async (name) => toHex(await privateKey(name)),
    exportArmored: async (name, passphrase) => (await armoring()).armorPrivateKey(await privateKey(name), passphrase),
    privateKey,
    sign: async (name, message) => secp256k1.sign(message, await privateKey(name)),
    async rename(name, newName) {
      const { key, record } = await catalog.get(name);
      // The copy comes first, so that a crash leaves two names and never none.
      const renamed = await catalog.add({ ...record, name: newName });
      await catalog.remove(key);
      return renamed;
    },
    async delete(name) {
      const { key } = await catalog.get(name);
      await catalog.remove(key);
      return key;
    },
  };
}
