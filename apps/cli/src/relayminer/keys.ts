import { type Backend, type Keyring, openKeyring } from "@satchel-chain/keyring";
import { useKeyring } from "@satchel-chain/node-kit/keyring";
import type { Command, Shell } from "@satchel-chain/node-kit/program";
import { readText } from "@satchel-chain/user-files";

interface Flags {
  keyringBackend: Backend;
  keyringDir?: string;
  passphraseFile?: string;
}

const MAX_PASSPHRASE_FILE_BYTES = 4096;

/** The keyring's flags, and one for a program that has no terminal to ask at. The keyring remembers its passphrase. */
export function useUnattendedKeyring(command: Command, shell: Shell): () => Keyring {
  const openAsking = useKeyring(command, shell);
  command.option("--passphrase-file <file>", "its first line is the passphrase of a file keyring");
  return () => {
    const { keyringBackend: backend, keyringDir: dir = shell.home, passphraseFile } = command.opts<Flags>();
    if (passphraseFile === undefined) return openAsking("pokt");
    const lines = readText(passphraseFile, { maxBytes: MAX_PASSPHRASE_FILE_BYTES }).split(/[\r\n]/);
    const line = lines.find((each) => each.trim() !== "");
    if (line === undefined) throw new Error(`${passphraseFile} is empty: its first line must be the passphrase`);
    // Spaces around it are more often an editor's than the passphrase's.
    const passphrase = ({ attempt }: { attempt: number }): string => (attempt === 1 ? line.trim() : line);
    return openKeyring({ backend, dir, addressPrefix: "pokt", passphrase });
  };
}
