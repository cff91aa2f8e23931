export type { Binary, ChainOptions, CommandEntry } from "@satchel-chain/node";
export { runCli } from "./program.js";
