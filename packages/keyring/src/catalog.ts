// pocketd's layout: `<name>.info` holds a record, and `<hex address>.address` names that item.
import { fromBinary, toBinary } from "@bufbuild/protobuf";
import { bytesToUtf8, compareBytes, decodeBech32, equalBytes, toHex, utf8ToBytes } from "@satchel-chain/crypto";
import { nearest } from "@satchel-chain/user-files";
import { KeyringError } from "./error.js";
import { type Record as KeyRecord, RecordSchema } from "./gen/cosmos.crypto.keyring.v1.js";
import { checkName, describe, type Key } from "./records.js";
import type { Store } from "./store.js";

export interface Entry {
  key: Key;
  record: KeyRecord;
}

export type OnUnreadable = (name: string, error: KeyringError) => void;

const INFO = ".info";
const indexName = (address: Uint8Array) => `${toHex(address)}.address`;

/** The records are the truth and the index only a shortcut, so a crash between the two writes loses nothing. */
export class Catalog {
  readonly #store: Store;
  readonly #prefix: string;

  constructor(store: Store, prefix: string) {
    this.#store = store;
    this.#prefix = prefix;
  }

  async names(): Promise<string[]> {
    return (await this.#store.names())
      .filter((item) => item.endsWith(INFO))
      .sort((a, b) => compareBytes(utf8ToBytes(a), utf8ToBytes(b)))
      .map((item) => item.slice(0, -INFO.length));
  }

  async byName(name: string): Promise<Entry | undefined> {
    const data = await this.#store.get(name + INFO);
    if (!data) return undefined;
    let record: KeyRecord;
    try {
      record = { ...fromBinary(RecordSchema, data), name };
    } catch (cause) {
      throw new KeyringError("damaged", `the record of "${name}" is damaged, or older than Cosmos SDK 0.46`, { cause });
    }
    return { key: describe(record, this.#prefix), record };
  }

  async all(onUnreadable?: OnUnreadable): Promise<Entry[]> {
    const entries: Entry[] = [];
    for (const name of await this.names()) {
      const entry = await this.byName(name).catch((error) => {
        if (!onUnreadable || !(error instanceof KeyringError) || error.code === "wrong-passphrase") throw error;
        onUnreadable(name, error);
      });
      if (entry) entries.push(entry);
    }
    return entries;
  }

  async indexed(address: Uint8Array): Promise<Entry | undefined> {
    const item = await this.#store.get(indexName(address));
    const entry = item && (await this.byName(bytesToUtf8(item).slice(0, -INFO.length)));
    return entry && equalBytes(entry.key.addressBytes, address) ? entry : undefined;
  }

  /** Of several names for one address, the one that can sign is preferred. */
  async byAddress(address: Uint8Array): Promise<Entry | undefined> {
    const indexed = await this.indexed(address);
    if (indexed) return indexed;
    const matches = (await this.all(() => {})).filter(({ key }) => equalBytes(key.addressBytes, address));
    return matches.find(({ key }) => key.type === "local") ?? matches[0];
  }

  async find(nameOrAddress: string): Promise<Entry | undefined> {
    const address = addressIn(nameOrAddress);
    return (await this.byName(nameOrAddress)) ?? (address && this.byAddress(address));
  }

  async get(nameOrAddress: string): Promise<Entry> {
    const entry = await this.find(nameOrAddress);
    if (entry) return entry;
    const guess = nearest(nameOrAddress, await this.names());
    const hint = guess === undefined ? "" : `; did you mean "${guess}"?`;
    // A mnemonic or a private key that was pasted in the wrong place is not echoed.
    const shown = /(\s\S+){11}|[0-9a-f]{64}/i.test(nameOrAddress) ? "given" : `"${nameOrAddress.slice(0, 100)}"`;
    throw new KeyringError("not-found", `no key has the name or address ${shown}${hint}`);
  }

  async add(record: KeyRecord): Promise<Key> {
    checkName(record.name);
    const key = describe(record, this.#prefix);
    const holder = await this.indexed(key.addressBytes);
    if (!(await this.#store.add(key.name + INFO, toBinary(RecordSchema, record)))) {
      throw new KeyringError("name-taken", `a key named "${key.name}" exists already; delete or rename it first`);
    }
    if (holder?.key.type !== "local") await this.#index(key);
    return key;
  }

  async remove({ name, addressBytes }: Key): Promise<void> {
    await this.#store.delete(name + INFO);
    const twin = await this.byAddress(addressBytes);
    await (twin ? this.#index(twin.key) : this.#store.delete(indexName(addressBytes)));
  }

  #index({ name, addressBytes }: Key): Promise<void> {
    return this.#store.set(indexName(addressBytes), utf8ToBytes(name + INFO));
  }
}

function addressIn(text: string): Uint8Array | undefined {
  try {
    return decodeBech32(text.trim()).bytes;
  } catch {
    return undefined;
  }
}
