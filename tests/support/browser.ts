import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import type { Scope } from "./resources.js";

const FLAGS = ["gpu", "quic", "background-networking", "component-update", "sync"].map((name) => `--disable-${name}`);

const executablePath =
  process.env.CHROMIUM_BIN ||
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find(existsSync);

const MISSING = "Chromium is not on PATH: install it, or set CHROMIUM_BIN";

/** Why browser tests are skipped, if they are. In CI they never are, and fail instead. */
export const browserSkipReason = executablePath || process.env.CI === "true" ? undefined : MISSING;

export async function launchBrowser(scope: Scope): Promise<Browser> {
  if (!executablePath) throw new Error(MISSING);
  const browser = await chromium.launch({ executablePath, args: FLAGS });
  scope(() => browser.close());
  return browser;
}
