import type { Logger } from "@satchel-chain/core";
import type { ChainDefinition } from "@satchel-chain/runtime";
import type { Command } from "commander";

/** The node's settings that shape the chain itself. A chain ignores those that it has no module for. */
export interface ChainOptions {
  readonly recoveryAllowList?: readonly string[] | undefined;
  /** Heights at which a planned upgrade is dropped instead of halting the chain. */
  readonly skipUpgradeHeights?: readonly bigint[] | undefined;
  /** Whether to include x-poa. A node does if its genesis has a `poa` section. The admin goes into a new genesis. */
  readonly poa?: boolean | { readonly admin: string } | undefined;
  /** Set when the process is there to run the node, so that threads which last as long as it does are welcome. */
  readonly workers?: { readonly logger: Logger } | undefined;
}

/** What a name given to `--network` stands for. */
export interface Network {
  readonly chainId: string;
  /** The URL of a node's Comet RPC. */
  readonly node: string;
  /** For the home that `join` makes. */
  readonly minimumGasPrices?: string | undefined;
  /** Keys that `join` sets in `config.toml`, such as `p2p.seeds`. */
  readonly config?: Readonly<Record<string, string | number>> | undefined;
}

/** What tells one chain's program from another's. */
export interface Binary {
  /** The command, as users type it. */
  readonly name: string;
  /** The first line of its help. */
  readonly summary?: string | undefined;
  /** `NAME` stands for the home `~/.NAME` and for variables such as `NAME_HOME`. It is `name` by default. */
  readonly project?: string | undefined;
  /** The home that the chain's guides name. It is the default once `init` has made it, unless `~/.NAME` exists. */
  readonly customaryHome?: string | undefined;
  /** Variables with these prefixes count too, after the project's own. */
  readonly envPrefixes?: readonly string[] | undefined;
  /** The choices of `--network`. Without them there is no such flag. */
  readonly networks?: Readonly<Record<string, Network>> | undefined;
  /** The protocol that the chain follows, which `--version` prints beside the chain's own version. */
  readonly protocol?: string | undefined;
  /** Import the chain inside this function, so that commands that do not need it start quickly. */
  chain(options: ChainOptions): ChainDefinition | Promise<ChainDefinition>;
  /** Further commands. One that has the name of a built-in command replaces it. */
  readonly commands?: readonly CommandEntry[] | undefined;
}

/** What a command is given. */
export interface Shell {
  readonly name: string;
  /** The command line, with the words that name the command moved to the front as far as they are known. */
  readonly args: readonly string[];
  /** Absolute. */
  readonly home: string;
  /** Whether a flag or a variable chose the home. */
  readonly homeIsGiven: boolean;
  /** The one that `--network` chose. `useClientConfig` makes it supply `--node` and `--chain-id`. */
  readonly network?: (Network & { readonly name: string }) | undefined;
  /** The table of top-level commands. */
  readonly commands: readonly CommandEntry[];
  chain(options?: ChainOptions): Promise<ChainDefinition>;
  /** The variable that stands for a flag or a key, such as `SATCHEL_API_ENABLE` for `api.enable`, if it is set. */
  variable(key: string): { readonly name: string; readonly value: string } | undefined;
  /** Writes to stderr as `--log_level` and `--log_format` say, or else as `defaults` do. */
  logger(defaults?: { level?: string; format?: string }): Promise<Logger>;
  /** Writes a line to stdout. */
  print(text: string): void;
  /** Writes one line to stderr, unless it has written the same before. */
  warn(text: string): void;
}

/** Adds arguments, flags, subcommands and actions. An action reports a fault by throwing. */
export type DefineCommand = (command: Command, shell: Shell) => void | Promise<void>;

/** A top-level command. Only the one that was typed is loaded. */
export interface CommandEntry {
  readonly name: string;
  readonly summary: string;
  readonly aliases?: readonly string[] | undefined;
  load(): Promise<{ define: DefineCommand }>;
}
