// A running RelayMiner holds its store's lock, so `status` must ask it. This file says where.
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { readDocument, writeFileAtomic } from "@satchel-chain/user-files";

const FORMAT_VERSION = 1;

const fileIn = (storeDir: string): string => join(storeDir, "monitor.json");

/** Gives the function that removes it. */
export function writeAddress(storeDir: string, url: string): () => void {
  mkdirSync(storeDir, { recursive: true, mode: 0o700 });
  writeFileAtomic(fileIn(storeDir), `${JSON.stringify({ version: FORMAT_VERSION, url })}\n`);
  return () => rmSync(fileIn(storeDir), { force: true });
}

export function readAddress(storeDir: string): string {
  if (!existsSync(fileIn(storeDir))) throw new Error(`no RelayMiner is running with the store ${storeDir}`);
  const document = readDocument(fileIn(storeDir));
  const { version, url } = (document.value ?? {}) as { version?: unknown; url?: unknown };
  if (version !== FORMAT_VERSION) document.fail(["version"], `this release reads only format ${FORMAT_VERSION}`);
  return String(url);
}
