// The password manager `pass`.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, sep } from "node:path";
import { KeyringError } from "./error.js";
import { formatItem, parseItem } from "./item.js";
import type { Store } from "./store.js";

const SUFFIX = ".gpg";

export const hasPass = (): boolean =>
  (process.env.PATH ?? "").split(delimiter).some((folder) => folder && existsSync(join(folder, "pass")));

/** Secrets go through stdin and stdout, never through arguments. gpg asks for its passphrase on the terminal itself. */
function pass(args: readonly string[], input = ""): string {
  const { error, status, stdout, stderr } = spawnSync("pass", args, { input, encoding: "utf8" });
  if (error) throw new KeyringError("unsupported", `the program pass cannot be run: ${error.message}`);
  if (status !== 0) throw new KeyringError("unsupported", `pass ${args[0]} failed: ${stderr.trim()}`);
  return stdout;
}

/** Items are under `prefix` in the password store. */
export function passStore(prefix: string): Store {
  const folder = join(process.env.PASSWORD_STORE_DIR || join(homedir(), ".password-store"), prefix);
  const names = (): string[] =>
    (existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [])
      .filter((file) => file.endsWith(SUFFIX))
      .map((file) => file.slice(0, -SUFFIX.length).replaceAll(sep, "/"));
  const has = (name: string): boolean => names().includes(name);
  const pathOf = (name: string): string => (prefix ? `${prefix}/${name}` : name);
  const set = (name: string, data: Uint8Array): void =>
    void pass(["insert", "--multiline", "--force", "--", pathOf(name)], formatItem(name, data));
  return {
    names: async () => names(),
    async get(name) {
      if (!has(name)) return undefined;
      return parseItem(pass(["show", "--", pathOf(name)]), `${pathOf(name)} in the password store`);
    },
    async add(name, data) {
      if (has(name)) return false;
      set(name, data);
      return true;
    },
    set: async (name, data) => set(name, data),
    delete: async (name) => void (has(name) && pass(["rm", "--force", "--", pathOf(name)])),
  };
}
