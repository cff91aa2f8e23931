// What commands share. Each `use…` adds flags to a command and its subcommands, and gives what reads them once parsed.

export { ask, askSecret, confirm, formatOutput, note, type Print, useOutput } from "@satchel-chain/node/terminal";
export { type Chain, loadChain } from "./chain.js";
export { describe, parsing, subcommand, wholeNumber } from "./command.js";
export { type Connection, useConnection } from "./connection.js";
export { type Keys, useKeys } from "./keys.js";
export { readMessage, readMessages, readTxFile } from "./message-files.js";
export { type Sending, useSending } from "./sending.js";
