import { AnySchema } from "@bufbuild/protobuf/wkt";
import { pack } from "@satchel-chain/core";
import { PubKeySchema } from "@satchel-chain/core/types/cosmos.crypto.secp256k1";
import { fromBase64 } from "@satchel-chain/crypto";
import { type Key, type Keyring, openKeyring } from "@satchel-chain/keyring";
import { type Command, commaList, ignoreFlags, type Option, refuseFlags } from "@satchel-chain/node-kit/program";
import { ask, askSecret, note } from "@satchel-chain/node-kit/terminal";
import { parseDocument, readText } from "@satchel-chain/user-files";
import { hidden, subcommand, wholeNumber } from "../common/command.js";
import { readMessage } from "../common/message-files.js";
import type { KeyTools } from "./tools.js";

interface AddFlags {
  recover?: boolean;
  source?: string;
  interactive?: boolean;
  backup: boolean;
  dryRun?: boolean;
  hdPath?: string;
  coinType?: bigint;
  account?: bigint;
  index?: bigint;
  multisig?: string[];
  multisigThreshold?: bigint;
  nosort?: boolean;
  pubkey?: string;
  pubkeyBase64?: string;
}

const keyType = (flag: string): Option => hidden(`${flag} <type>`).choices(["secp256k1"]);

async function derive(keyring: Keyring, name: string, flags: AddFlags): Promise<{ key: Key; mnemonic?: string }> {
  const { coinType = 118n, account = 0n, index = 0n, source, recover, interactive } = flags;
  const hdPath = flags.hdPath || `m/44'/${coinType}'/${account}'/0/${index}`;
  const optional = async (what: string) => (interactive ? await ask(`Enter ${what}: `, { secret: true }) : undefined);
  let mnemonic = source ? readText(source) : undefined;
  mnemonic ??= recover
    ? await askSecret("mnemonic")
    : (await optional("a mnemonic, or nothing for a new one")) || undefined;
  const options = { hdPath, passphrase: await optional("the BIP-39 passphrase, or nothing") };
  return mnemonic === undefined
    ? keyring.create(name, options)
    : { key: await keyring.recover(name, mnemonic, options) };
}

async function add(name: string, flags: AddFlags, tools: KeyTools): Promise<{ key: Key; mnemonic?: string }> {
  const { addresses, registry } = tools.chain;
  const keyring = flags.dryRun
    ? openKeyring({ backend: "memory", addressPrefix: addresses.account.prefix })
    : await tools.keyring();
  if (flags.multisig) {
    const members = [];
    for (const member of flags.multisig) members.push((await tools.key(member)).publicKey);
    const threshold = Number(flags.multisigThreshold ?? 1n);
    return { key: await keyring.addMultisig(name, { threshold, members, sort: !flags.nosort }) };
  }
  const publicKey = flags.pubkey
    ? readMessage(parseDocument(flags.pubkey, { file: "--pubkey", format: "json" }), AnySchema, registry)
    : flags.pubkeyBase64 && pack(PubKeySchema, { key: fromBase64(flags.pubkeyBase64) });
  if (publicKey) return { key: await keyring.addOffline(name, publicKey) };
  return derive(keyring, name, flags);
}

export function addCreateCommands(keys: Command, tools: KeyTools): void {
  const adding = subcommand(keys, "add <name>", {
    summary: "Make a key, recover one from its mnemonic, or join keys into a multisig",
    example: "alice --recover",
  })
    .option("--recover", "read a mnemonic from the terminal or stdin")
    .option("--source <file>", "read a mnemonic from this file")
    .option("-i, --interactive", "ask for a mnemonic and a BIP-39 passphrase")
    .option("--no-backup", "do not print the new mnemonic")
    .option("--dry-run", "print the key, and store nothing")
    .option("--hd-path <path>", "the whole BIP-32 path")
    .option("--coin-type <number>", "of the path (default: 118)", wholeNumber)
    .option("--account <number>", "of the path (default: 0)", wholeNumber)
    .option("--index <number>", "of the path (default: 0)", wholeNumber)
    .option("--multisig <keys>", "the members of a multisig, with commas", commaList)
    .option("--multisig-threshold <count>", "how many members must sign (default: 1)", wholeNumber)
    .option("--nosort", "keep the members in the given order")
    .option("--pubkey <json>", "store only this public key")
    .option("--pubkey-base64 <key>", "store only this secp256k1 public key")
    .addOption(keyType("--key-type"))
    .addOption(keyType("--algo"))
    .action(async (name: string, flags: AddFlags) => {
      const { key, mnemonic } = await add(name, flags, tools);
      const shown = flags.backup ? mnemonic : undefined;
      await tools.printKeys({ ...tools.keyJson(key), ...(shown && tools.isJson() && { mnemonic: shown }) });
      if (shown && !tools.isJson())
        note(`Write this mnemonic down. It is the only way to recover the key.\n\n${shown}`);
    });

  refuseFlags(adding, ["--ledger"], "add the device's public key with --pubkey, and sign with pocketd");

  subcommand(keys, "import <name> <file>", {
    summary: "Import a key that export wrote",
    example: "alice alice.key",
  }).action(async (name: string, file: string) => {
    const armor = readText(file);
    await (await tools.keyring()).importArmored(name, armor, await askSecret("passphrase of the exported key"));
  });

  subcommand(keys, "import-hex <name> [hex]", {
    summary: "Import a private key in hex, or ask for it",
    example: "alice",
  })
    .addOption(keyType("--key-type"))
    .action(async (name: string, hex: string | undefined) => {
      await (await tools.keyring()).importHex(name, hex ?? (await askSecret("private key in hex")));
    });

  const mnemonic = subcommand(keys, "mnemonic", { summary: "Print a new mnemonic, and store nothing" }).action(
    async () => {
      tools.shell.print((await import("@satchel-chain/crypto/mnemonic")).generateMnemonic());
    },
  );
  refuseFlags(mnemonic, ["--unsafe-entropy"], "a mnemonic comes from the system's randomness");
  ignoreFlags(mnemonic, tools.shell, ["-y, --yes"], "nothing is asked");

  subcommand(keys, "list-key-types", { summary: "List the types of key that can be made" }).action(() =>
    tools.shell.print('Supported key types/algos:\n"secp256k1"'),
  );
}
