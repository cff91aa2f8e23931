import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { root } from "../../scripts/workspace.mjs";
import { tempDir } from "../support/index.js";

const SCRIPT = ["--conditions=satchel-source", "--import=tsx", "scripts/document-parameters.ts", "--check"];
const check = (...args: string[]) => promisify(execFile)(process.execPath, [...SCRIPT, ...args], { cwd: root });

test("docs/parameters.md is what the schemas give, and a page that differs is reported", async () => {
  const stale = join(tempDir(), "parameters.md");
  writeFileSync(stale, readFileSync(join(root, "docs/parameters.md"), "utf8").replace("`15`", "`16`"));
  await Promise.all([check(), expect(check(stale)).rejects.toThrow("is stale")]);
});
