#!/usr/bin/env node
import { generate } from "../dist/index.js";

try {
  if (process.argv.length > 2) throw new Error("it takes no arguments: run it beside package.json and proto/");
  generate(process.cwd());
} catch (error) {
  console.error(`satchel-codegen: ${error.message}`);
  process.exitCode = 1;
}
