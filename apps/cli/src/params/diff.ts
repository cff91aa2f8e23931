import type { Chain } from "@satchel-chain/cli-kit/commands";
import { subcommand, useKeys } from "@satchel-chain/cli-kit/commands";
import type { Command, Shell } from "@satchel-chain/node-kit/program";
import { diffParams, diffText } from "@satchel-chain/workbench";
import { readParamFiles, useSource } from "./inputs.js";
import { useReport } from "./output.js";

/** Adds `--from`, and gives the function that finds its address. */
export function useSigner(command: Command, shell: Shell, chain: Chain): () => Promise<string | undefined> {
  const keys = useKeys(command, shell, chain.addresses);
  command.option("--from <key or address>", "check this signer's grants");
  return async () => {
    const { from } = command.opts<{ from?: string }>();
    return from === undefined ? undefined : keys.addressOf(from);
  };
}

export function defineDiff(params: Command, shell: Shell, chain: Chain): void {
  const command = subcommand(params, "diff <file...>", {
    summary: "Show what transaction files would change, and when; exit 1 if the chain would refuse one",
    example: "change.json --from dao --network main",
  }).option("--strict", "exit 1 for a warning too");
  const sources = useSource(command, shell);
  const signer = useSigner(command, shell, chain);
  const report = useReport(command, shell);
  command.action(async (names: string[], { strict }: { strict?: boolean }) => {
    const files = await readParamFiles(names, chain);
    const diff = await diffParams(await sources.open(), files, { chain: chain.definition, signer: await signer() });
    report(diff, diffText);
    if (!diff.accepted || (strict && diff.findings.some(({ severity }) => severity === "warning")))
      process.exitCode = 1;
  });
}
