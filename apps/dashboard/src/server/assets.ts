import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Refusal } from "../refusal.js";

export interface Reply {
  readonly type: string;
  readonly body: string | Uint8Array;
}

/** All that is served from disk: a request never becomes a path. */
const TYPES = new Map([
  ["index.html", "text/html; charset=utf-8"],
  ["main.js", "text/javascript; charset=utf-8"],
  ["main.css", "text/css; charset=utf-8"],
  ["icon.svg", "image/svg+xml"],
  ["inter-latin-wght-normal.woff2", "font/woff2"],
]);

export async function readAsset(pathname: string): Promise<Reply> {
  const name = pathname.slice(1) || "index.html";
  const type = TYPES.get(name);
  if (!type) throw new Refusal(404, "there is no such page");
  const home = dirname(createRequire(import.meta.url).resolve("@satchel-chain/dashboard/package.json"));
  const body = await readFile(join(home, "dist", "page", name)).catch(() => {
    throw new Refusal(500, "the dashboard's page is not built: run `npm run build`");
  });
  return { type, body };
}
