import { type Addresses, mapError } from "@satchel-chain/core";
import type { Key, Keyring } from "@satchel-chain/keyring";
import { type Command, type Shell, useClientConfig } from "@satchel-chain/node-kit/program";
import { askSecret } from "@satchel-chain/node-kit/terminal";

export interface Keys {
  keyring(): Promise<Keyring>;
  /** A key by its name or its address. */
  key(name: string): Promise<Key>;
  /** An address as it is, or that of the key with this name. The keyring is opened only for a name. */
  addressOf(nameOrAddress: string, kind?: keyof Addresses): Promise<string>;
}

/** Longer than any sensible name, so that a mistyped address is reported as one. */
const ADDRESS_LIKE = /^[a-z]+1[a-z\d]{30,}$/i;

/** Adds `--keyring-backend` and `--keyring-dir`. */
export function useKeys(command: Command, shell: Shell, addresses: Addresses): Keys {
  useClientConfig(command, shell, ["keyring-backend"]);
  command
    .option("--keyring-backend <backend>", "os, file, pass, test or memory", "test")
    .option("--keyring-dir <dir>", "the keyring's folder (default: the home)");

  let opened: Promise<Keyring> | undefined;
  function keyring(): Promise<Keyring> {
    const { keyringBackend: backend, keyringDir } = command.opts();
    opened ??= import("@satchel-chain/keyring").then(async ({ openKeyring }) =>
      openKeyring({
        backend,
        dir: keyringDir || shell.home,
        addressPrefix: addresses.account.prefix,
        appName: backend === "pass" || backend === "os" ? (await shell.chain()).name : undefined,
        passphrase: ({ creating }) => askSecret("keyring's passphrase", { twice: creating }),
      }),
    );
    return opened;
  }

  const key = async (name: string): Promise<Key> => (await keyring()).get(name);
  return {
    keyring,
    key,
    async addressOf(given, kind = "account") {
      const [text, codec] = [given.trim(), addresses[kind]];
      if (codec.isValid(text)) return codec.normalize(text);
      if (text !== "" && !ADDRESS_LIKE.test(text)) return codec.fromBytes((await key(text)).addressBytes);
      return mapError(
        () => codec.normalize(text),
        ({ message }) => new Error(`"${text}" is not an address: ${message}`),
      );
    },
  };
}
