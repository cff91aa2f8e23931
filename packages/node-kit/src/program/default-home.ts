import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import type { Binary } from "./types.js";

/** A shell leaves the tilde of `--home=~/x` as it is. */
export const absoluteHome = (home: string): string => resolve(home.replace(/^~(?=$|\/)/, homedir));

/** `init` leaves this file, which tells its homes from those of a program with the same layout. */
export const homeMarkOf = (home: string): string => join(home, "config", ".made-by-satchel");

/** Another program's home is never taken unasked, since its keys may be signing. */
export function defaultHome({ name, project = name, customaryHome }: Binary): string {
  const own = `~/.${project}`;
  if (!customaryHome || existsSync(absoluteHome(own))) return own;
  return existsSync(homeMarkOf(absoluteHome(customaryHome))) ? customaryHome : own;
}
