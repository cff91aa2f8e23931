// Every run loads this entry, so nothing here may import more than commander and Node's own modules.
export { type Command, InvalidArgumentError, Option } from "commander";
export { useClientConfig } from "./client-config.js";
export { commaList, parsing } from "./parsers.js";
export { untilSignal } from "./process.js";
export { runProgram } from "./run.js";
export type { Binary, ChainOptions, CommandEntry, DefineCommand, Network, Shell } from "./types.js";
export { ignoreFlags, leaveOut, refuseFlags } from "./unused.js";
