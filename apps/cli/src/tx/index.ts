import type { DefineCommand } from "@satchel-chain/node/program";
import { loadChain } from "../common/chain.js";
import { useSending } from "../common/sending.js";
import { addModules } from "../derive/modules.js";
import { handWritten } from "../modules/index.js";
import { deriveTx } from "./derive.js";
import { addFileCommands } from "./files.js";
import { addSigningCommands } from "./signing.js";

export const define: DefineCommand = async (tx, shell) => {
  const chain = await loadChain(shell);
  const sending = useSending(tx, shell, chain);
  addSigningCommands(tx, sending);
  addFileCommands(tx, sending);
  await addModules(tx, shell, chain, {
    kind: "tx",
    handWritten: async (protoPackage, group) => (await handWritten(protoPackage)).tx?.(group, sending),
    derive: (command, method, hint) => deriveTx(command, method, hint, sending),
  });
};
