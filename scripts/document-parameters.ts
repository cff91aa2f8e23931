// Writes docs/parameters.md, or the file that is named. With --check it writes nothing, and fails if the page is stale.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { pocketChain } from "@satchel-chain/app";
import { parameterReference } from "./parameter-reference.js";

const { values, positionals } = parseArgs({ options: { check: { type: "boolean" } }, allowPositionals: true });
const [file = fileURLToPath(new URL("../docs/parameters.md", import.meta.url))] = positionals;
const page = parameterReference(pocketChain());

if (!values.check) writeFileSync(file, page);
else if (!existsSync(file) || readFileSync(file, "utf8").replaceAll("\r\n", "\n") !== page) {
  console.error(`${file} is stale: run \`npm run docs:parameters\`.`);
  process.exitCode = 1;
}
