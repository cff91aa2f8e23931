import type { CommandEntry } from "../program/index.js";

export const nodeCommands: readonly CommandEntry[] = [
  { name: "start", summary: "Run the node", load: () => import("./start.js") },
];
