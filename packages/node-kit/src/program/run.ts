import { inspect } from "node:util";
import { type Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { absoluteHome, defaultHome } from "./default-home.js";
import { commandsFirst, ProgramCommand } from "./flags.js";
import { oneLine, tolerateClosedPipes } from "./process.js";
import type { Binary, CommandEntry, Shell } from "./types.js";

const variableName = (text: string): string => text.toUpperCase().replace(/[^A-Z\d]/g, "_");

function variables({ name, project = name, envPrefixes = [] }: Binary): Shell["variable"] {
  return (key) =>
    [project, ...envPrefixes]
      .map((prefix) => variableName(`${prefix}_${key}`))
      .map((each) => ({ name: each, value: process.env[each]?.trim() ?? "" }))
      .find(({ value }) => value !== "");
}

function rootCommand(binary: Binary): Command {
  const root = new ProgramCommand(binary.name, variables(binary))
    .description(binary.summary ?? "")
    .option("--home <dir>", "folder for configuration, keys and data", defaultHome(binary))
    .option("--log_level <level>", "debug, info, warn, error or disabled, or by module: *:error,proof:debug")
    .option("--log_format <format>", "plain or json")
    .option("--log_no_color", "write logs without colour")
    .option("--trace", "print the stack of an error")
    .addHelpText("after", `\n${binary.name} --version prints the version.`)
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: (text, write) => write(`${oneLine(text).replace(/^error:/, "Error:")}\n`) })
    .exitOverride();
  if (!binary.networks) return root;
  return root.addOption(
    new Option("--network <name>", "sets --node and --chain-id").choices(Object.keys(binary.networks)),
  );
}

/** `--version` is no flag of the root, which would take it from the subcommands that have one of their own. */
async function printVersion(binary: Binary): Promise<void> {
  const { version } = await binary.chain({});
  process.stdout.write(`${binary.name} ${version}${binary.protocol ? ` (protocol: ${binary.protocol})` : ""}\n`);
}

function createShell(binary: Binary, root: Command, commands: readonly CommandEntry[], args: string[]): Shell {
  const { home, log_level, log_format, log_no_color, network: name } = root.opts();
  const network = binary.networks?.[name];
  const warned = new Set<string>();
  return {
    name: binary.name,
    args,
    commands,
    home: absoluteHome(home),
    homeIsGiven: root.getOptionValueSource("home") !== "default",
    network: network && { ...network, name },
    chain: async (options = {}) => binary.chain(options),
    variable: variables(binary),
    async logger(defaults = {}) {
      const { createLogger } = await import("../logger.js");
      const [level, format] = [log_level ?? defaults.level, log_format ?? defaults.format];
      return createLogger({ level, format, color: process.stderr.isTTY && !log_no_color && !process.env.NO_COLOR });
    },
    print: (text) => void process.stdout.write(`${text}\n`),
    warn(text) {
      if (!warned.has(text)) process.stderr.write(`Warning: ${oneLine(text)}\n`);
      warned.add(text);
    },
  };
}

function report(error: unknown, trace: boolean): void {
  const message = error instanceof Error ? error.message : String(error);
  process.stderr.write(`Error: ${trace ? inspect(error, { depth: 8 }) : oneLine(message)}\n`);
}

/** Runs the command that `args` name, and gives its exit code. A fault is one line on stderr. */
export async function execute(
  binary: Binary,
  builtIn: readonly CommandEntry[],
  args: readonly string[],
): Promise<number> {
  const root = rootCommand(binary);
  try {
    const commands = [...new Map([...builtIn, ...(binary.commands ?? [])].map((each) => [each.name, each])).values()];
    const stubs = commands.map((entry) => {
      const command = root.command(entry.name).summary(entry.summary).description(entry.summary);
      return { entry, command: command.aliases(entry.aliases ?? []) };
    });
    // `help tx bank` is `tx bank --help`.
    const asked = args[0] === "help" || args.length === 0 ? [...args.slice(1), "--help"] : args;
    const sorted = commandsFirst(root, asked);
    const { operands } = root.parseOptions(sorted);
    const word = operands[operands[0] === "help" ? 1 : 0] ?? "";
    const chosen = stubs.find(({ entry }) => entry.name === word || entry.aliases?.includes(word));
    if (root.opts().home === "") throw new Error("--home is empty");
    if (!chosen && args.includes("--version")) return await printVersion(binary).then(() => 0);
    if (chosen) await (await chosen.entry.load()).define(chosen.command, createShell(binary, root, commands, sorted));
    await root.parseAsync(commandsFirst(root, sorted), { from: "user" });
    return 0;
  } catch (error) {
    // Commander has printed its own errors, and the help, by the time it throws.
    if (error instanceof CommanderError && !(error instanceof InvalidArgumentError)) return error.exitCode;
    report(error, root.opts().trace);
    return 1;
  }
}

/** Runs a command as the whole of this process. It never rejects: a fault sets the exit code. */
export async function runProgram(
  binary: Binary,
  builtIn: readonly CommandEntry[],
  args: readonly string[] = process.argv.slice(2),
): Promise<void> {
  tolerateClosedPipes();
  process.on("uncaughtException", (error) => {
    report(error, args.includes("--trace"));
    process.exit(1);
  });
  const code = await execute(binary, builtIn, args);
  if (code !== 0) process.exitCode = code;
}
