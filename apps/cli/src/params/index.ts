import { loadChain, subcommand } from "@satchel-chain/cli-kit/commands";
import type { DefineCommand } from "@satchel-chain/node-kit/program";
import { listParams, paramsText } from "@satchel-chain/workbench";
import { defineDiff } from "./diff.js";
import { defineExport, defineSet } from "./files.js";
import { useSource } from "./inputs.js";
import { useReport } from "./output.js";
import { defineSimulate } from "./simulate.js";

export const define: DefineCommand = async (params, shell) => {
  const chain = await loadChain(shell);
  const show = subcommand(params, "show [module]", {
    summary: "Show each value with its unit, its meaning and any pending change",
    example: "tokenomics --network main",
  });
  const sources = useSource(show, shell);
  const report = useReport(show, shell);
  show.action(async (module?: string) =>
    report(await listParams(await sources.open(), { chain: chain.definition, module }), paramsText),
  );

  for (const define of [defineExport, defineSet, defineDiff, defineSimulate]) define(params, shell, chain);
};
