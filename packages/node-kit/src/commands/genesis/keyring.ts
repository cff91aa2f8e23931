import { type Backend, type Keyring, openKeyring } from "@satchel-chain/keyring";
import { type Command, type Shell, useClientConfig } from "../../program/index.js";
import { askSecret } from "../../terminal/prompt.js";

/** Adds the keyring's flags to a command, and gives the function that opens it once they are parsed. */
export function useKeyring(command: Command, shell: Shell): (addressPrefix: string, appName?: string) => Keyring {
  useClientConfig(command, shell, ["keyring-backend"]);
  command
    .option("--keyring-backend <backend>", "os, file, pass or test", "test")
    .option("--keyring-dir <dir>", "the keyring's folder (default: the home)");
  return (addressPrefix, appName) => {
    const { keyringBackend: backend, keyringDir: dir = shell.home } = command.opts<{
      keyringBackend: Backend;
      keyringDir?: string;
    }>();
    return openKeyring({ backend, dir, addressPrefix, appName, passphrase: () => askSecret("keyring passphrase") });
  };
}
