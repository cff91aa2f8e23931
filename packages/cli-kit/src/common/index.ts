// What commands share. Each `use…` adds flags to a command and its subcommands, and gives what reads them once parsed.

export { commaList, parsing } from "@satchel-chain/node-kit/program";
export { ask, askSecret, confirm, formatOutput, note, type Print, useOutput } from "@satchel-chain/node-kit/terminal";
export type { Querying } from "../query/querying.js";
export { sendAsAuthority } from "../tx/authority.js";
export { type Chain, loadChain } from "./chain.js";
export { describe, hidden, subcommand, wholeNumber } from "./command.js";
export { type Connection, useConnection } from "./connection.js";
export { type Keys, useKeys } from "./keys.js";
export { openDocument, readMessage, readMessages, readTxFile, strayKeys } from "./message-files.js";
export { type Sending, useSending } from "./sending.js";
export { DEFAULT_GAS } from "./tx-flags.js";
