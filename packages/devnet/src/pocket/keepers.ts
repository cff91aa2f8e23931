import type { PocketKeepers } from "@satchel-chain/app";
import type { DevNode } from "../node.js";

const NEEDED = ["shared", "service", "application", "session", "proof"] as const;

export function pocketKeepers({ app }: DevNode): PocketKeepers {
  const keepers = app.keepers as PocketKeepers;
  const missing = NEEDED.find((name) => !keepers[name]);
  if (missing) throw new Error(`this needs Pocket's module ${missing}, which ${app.definition.name} does not have`);
  return keepers;
}
