import type { CommandEntry } from "../program/index.js";

export const nodeCommands: readonly CommandEntry[] = [
  { name: "init", summary: "Make a node's home: keys, settings and a genesis", load: () => import("./init.js") },
  { name: "genesis", summary: "Build and check a genesis", load: () => import("./genesis/index.js") },
  { name: "start", summary: "Run the node", load: () => import("./start.js") },
  { name: "status", summary: "Ask a running node for its status", load: () => import("./status.js") },
  { name: "export", summary: "Write a stopped node's state as a genesis", load: () => import("./export.js") },
  { name: "rollback", summary: "Undo a stopped node's last block", load: () => import("./rollback.js") },
  { name: "snapshots", summary: "List, take and restore snapshots of the state", load: () => import("./snapshots.js") },
  { name: "testnet", summary: "Make the homes of several validators", load: () => import("./testnet.js") },
  {
    name: "comet",
    aliases: ["cometbft", "tendermint"],
    summary: "Show the node's keys, or delete its data",
    load: () => import("./comet.js"),
  },
  { name: "version", summary: "Print the version", load: () => import("./version.js") },
];
