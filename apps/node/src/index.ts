import { nodeCommands } from "./commands/index.js";
import { type Binary, runProgram } from "./program/index.js";

export type { Binary, ChainOptions, CommandEntry } from "./program/index.js";
export { nodeCommands };

/**
 * Runs the node's commands over a chain.
 *
 * @example
 * await runNode({ name: "blogd", chain: async () => (await import("./chain.js")).blogChain() });
 */
export function runNode(binary: Binary, args?: readonly string[]): Promise<void> {
  return runProgram(binary, nodeCommands, args);
}

/** What `satcheld` and `satchel` share: the Pocket chain, its home and its variables. */
export const pocketBinary: Omit<Binary, "name"> = {
  summary: "Pocket Network's Shannon protocol in TypeScript",
  project: "satchel",
  envPrefixes: ["pocketd"],
  chain: async (options) => (await import("@satchel-chain/app")).pocketChain(options),
};
