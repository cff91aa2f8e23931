// What commands share. Each `use…` adds flags to a command and its subcommands, and gives what reads them once parsed.
export { type Chain, loadChain } from "./chain.js";
export { describe, parsing, subcommand, wholeNumber } from "./command.js";
export { type Connection, useConnection } from "./connection.js";
export { type Keys, useKeys } from "./keys.js";
export { readMessage, readMessages, readTxFile } from "./message-files.js";
export { formatOutput, note, type Print, useOutput } from "./output.js";
export { ask, askSecret, confirm } from "./prompt.js";
export { type Sending, useSending } from "./sending.js";
