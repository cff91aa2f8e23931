import { createNodeCommands } from "@satchel-chain/node-kit";
import { type Binary, type CommandEntry, runProgram } from "@satchel-chain/node-kit/program";
import { pocketExtensions } from "./extensions.js";
import { pocketNetworks } from "./networks.js";

export type { Binary, ChainOptions, CommandEntry } from "@satchel-chain/node-kit/program";

export const nodeCommands: readonly CommandEntry[] = createNodeCommands(pocketExtensions);

/**
 * Runs the node's commands over Pocket's chain, or one that builds on it.
 *
 * @example
 * await runNode({ name: "blogd", chain: async () => (await import("./chain.js")).blogChain() });
 */
export function runNode(binary: Binary, args?: readonly string[]): Promise<void> {
  return runProgram({ networks: pocketNetworks, ...binary }, nodeCommands, args);
}

/** What `satcheld` and `satchel` share: the Pocket chain, its home and its variables. */
export const pocketBinary: Omit<Binary, "name"> = {
  summary: "Pocket Network's Shannon protocol in TypeScript",
  project: "satchel",
  customaryHome: "~/.pocket",
  networks: pocketNetworks,
  protocol: "pocketd v0.1.35",
  envPrefixes: ["pocketd"],
  chain: async (options) => (await import("@satchel-chain/app")).pocketChain(options),
};
