import { integer, type Scalar } from "@satchel-chain/user-files/schema";
import { type Home, locateHome } from "../node/home.js";
import { type Command, ignoreFlags, parsing, type Shell } from "../program/index.js";
import { loadSettings } from "../settings/load.js";
import { allSettings } from "../settings/table.js";
import type { NodeSettings } from "../settings/types.js";

export function homeOf(shell: Shell): { home: Home; settings: NodeSettings } {
  const settings = loadSettings(shell.home, shell.variable);
  for (const warning of settings.warnings ?? []) shell.warn(warning);
  return { home: locateHome(shell.home, settings), settings };
}

/** Checks a flag as the setting will be checked, and keeps its text. */
export const asSetting = (key: string): ((text: string) => string) =>
  parsing((text) => {
    allSettings[key]?.type.parse(text);
    return text;
  });

const by = <T>(type: Scalar<T>): ((text: string) => T) => parsing((text) => type.parse(text));

export const wholeNumber = (min = 0, max: number = Number.MAX_SAFE_INTEGER): ((text: string) => bigint) =>
  by(integer({ min, max }));

/** The Cosmos SDK gives a query's flags to some commands that only read files. */
export const ignoreQueryFlags = (command: Command, shell: Shell, more: readonly string[] = []): Command =>
  ignoreFlags(
    command,
    shell,
    ["--node <url>", "--grpc-addr <address>", "--grpc-insecure", "--height <height>", ...more],
    "this command asks no node",
  );
