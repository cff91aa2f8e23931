// The commands that write transaction files.
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Chain } from "@satchel-chain/cli-kit/commands";
import { subcommand } from "@satchel-chain/cli-kit/commands";
import type { Command, Shell } from "@satchel-chain/node-kit/program";
import { note } from "@satchel-chain/node-kit/terminal";
import { readText, writeFileAtomic } from "@satchel-chain/user-files";
import { type Assignments, diffParams, diffText, exportParams, planChange } from "@satchel-chain/workbench";
import { useSigner } from "./diff.js";
import { useSource } from "./inputs.js";
import { asJson } from "./output.js";

/** Writes all or none. A file that holds something else may hold someone's edits, so replacing it takes `force`. */
function writeFiles(files: readonly (readonly [string, object])[], force = false): void {
  const texts = files.map(([path, json]) => [path, `${asJson(json)}\n`] as const);
  const taken = force ? [] : texts.filter(([path, text]) => existsSync(path) && readText(path) !== text);
  if (taken.length > 0) throw new Error(`${taken.map(([path]) => path).join(", ")} would be overwritten: add --force`);
  for (const [path, text] of texts) writeFileAtomic(path, text);
}

function parseAssignments(words: readonly string[]): Assignments {
  const values = new Map<string, string>();
  for (const word of words) {
    const [, name, value = ""] = /^([^=]+)=(.*)$/s.exec(word) ?? [];
    if (!name) throw new Error(`expected module.name=value, not "${word}"`);
    if (values.has(name)) throw new Error(`${name} is given twice`);
    values.set(name, value);
  }
  return Object.fromEntries(values);
}

export function defineExport(params: Command, shell: Shell, chain: Chain): void {
  const command = subcommand(params, "export <dir>", {
    summary: "Write a transaction file for each module, with its present and pending values",
    example: "params/",
  }).option("--force", "replace files that differ");
  const sources = useSource(command, shell);
  command.action(async (dir: string, { force }: { force?: boolean }) => {
    const files = Object.entries(await exportParams(await sources.open(), { chain: chain.definition }));
    const named = files.map(([module, json]) => [join(dir, `${module}_params.json`), json] as const);
    mkdirSync(dir, { recursive: true });
    writeFiles(named, force);
    for (const [path] of named) shell.print(path);
  });
}

export function defineSet(params: Command, shell: Shell, chain: Chain): void {
  const command = subcommand(params, "set <module.name=value...>", {
    summary: "Write the transaction file that sets these values and keeps all others",
    example: "tokenomics.mint_ratio=0.97 supplier.min_stake=60000000000upokt --out change.json",
  })
    .option("--out <file>", "where to write it (default: stdout)")
    .option("--force", "replace a file that differs");
  const sources = useSource(command, shell);
  const signer = useSigner(command, shell, chain);
  command.action(async (words: string[], { out, force }: { out?: string; force?: boolean }) => {
    const [source, options] = [await sources.open(), { chain: chain.definition, signer: await signer() }];
    const json = await planChange(source, parseAssignments(words), options);
    const diff = await diffParams(source, [{ name: out, json }], options);
    note(diffText(diff));
    if (!diff.accepted) throw new Error("nothing was written");
    if (out === undefined) return shell.print(asJson(json));
    writeFiles([[out, json]], force);
    note(`Wrote ${out}. Send it with: ${shell.name} tx authz exec ${out} --from KEY`);
  });
}
