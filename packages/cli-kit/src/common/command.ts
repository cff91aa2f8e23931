import type { CommandHint } from "@satchel-chain/core";
import { type Command, Option, parsing } from "@satchel-chain/node-kit/program";

type Help = Pick<CommandHint, "summary" | "example" | "aliases">;

const withExample = new WeakSet<Command>();

const pathOf = (command: Command): string =>
  command.parent ? `${pathOf(command.parent)} ${command.name()}` : command.name();

/** Fills in the help that a command still lacks. */
export function describe(command: Command, { summary, example, aliases = [] }: Help): Command {
  if (summary && !command.description()) command.description(summary);
  if (example !== undefined && !withExample.has(command)) {
    withExample.add(command.addHelpText("after", `\nExample:\n  ${pathOf(command)} ${example}`.trimEnd()));
  }
  return command.aliases(aliases.filter((alias) => !command.aliases().includes(alias)));
}

/** @example subcommand(keys, "show <name>", { summary: "Show a key", example: "alice" }) */
export const subcommand = (parent: Command, usage: string, help: Help = {}): Command =>
  describe(parent.command(usage), help);

/** A flag that is taken for the sake of existing scripts, and left out of the help. */
export const hidden = (flags: string): Option => new Option(flags).hideHelp();

export const wholeNumber: (text: string) => bigint = parsing((text) => {
  if (!/^\d{1,20}$/.test(text.trim()) || BigInt(text) >= 1n << 64n) throw new Error("Expected a whole number from 0.");
  return BigInt(text);
});
