import type { Command } from "@satchel-chain/node/program";
import type { Sending } from "../common/sending.js";
import type { Querying } from "../query/querying.js";

/** Commands that need more than a message's fields. One that has the name of a derived command replaces it. */
export interface ModuleCommands {
  tx?(group: Command, sending: Sending): void;
  query?(group: Command, querying: Querying): void;
}

const BY_PACKAGE: Readonly<Record<string, () => Promise<ModuleCommands>>> = {
  "cosmos.authz.v1beta1": () => import("./authz.js"),
  "pocket.application": () => import("./application.js"),
  "pocket.gateway": () => import("./gateway.js"),
  "pocket.service": () => import("./service.js"),
  "pocket.supplier": () => import("./supplier.js"),
};

export const handWritten = async (protoPackage: string): Promise<ModuleCommands> =>
  (await BY_PACKAGE[protoPackage]?.()) ?? {};
