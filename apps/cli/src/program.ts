import { type Binary, type CommandEntry, nodeCommands } from "@satchel-chain/node";
import { runProgram } from "@satchel-chain/node/program";

/** Each loads a file that exports `define: DefineCommand`. Import nothing else here: every run would pay for it. */
const commands: readonly CommandEntry[] = [
  // The node's own commands come last in the help.
  ...nodeCommands,
];

/** Runs the client's commands and the node's over a chain. */
export function runCli(binary: Binary, args?: readonly string[]): Promise<void> {
  return runProgram(binary, commands, args);
}
