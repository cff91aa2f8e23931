import { createApplication } from "@satchel-chain/runtime";
import { genesisJson, readGenesis } from "../genesis/file.js";
import { optionalModules } from "../genesis/modules.js";
import { bondedValidators } from "../genesis/validators.js";
import { writeJson } from "../node/home.js";
import { openState, withState } from "../node/state.js";
import { commaList, type DefineCommand } from "../program/index.js";
import { homeOf, wholeNumber } from "./shared.js";

interface Flags {
  height?: bigint;
  forZeroHeight?: boolean;
  jailAllowedAddrs?: string[];
  modulesToExport?: string[];
  outputDocument?: string;
}

export const define: DefineCommand = (command, shell) => {
  command
    .option("--height <height>", "the block after which to take the state (default: the last)", wholeNumber(-1))
    .option("--for-zero-height", "for a chain that counts its blocks anew: pays out rewards and resets heights")
    .option("--jail-allowed-addrs <operators>", "with --for-zero-height, jail every validator but these", commaList)
    .option("--modules-to-export <names>", "only these sections", commaList)
    .option("--output-document <file>", "write to this file instead of stdout")
    .addHelpText("after", `\nExample:\n  ${shell.name} export --height 120 --output-document genesis.json`)
    .action(async ({ height = -1n, forZeroHeight, jailAllowedAddrs, modulesToExport = [], outputDocument }: Flags) => {
      if (height === 0n) throw new Error("--height 0 is the genesis itself; -1 is the last block");
      if (jailAllowedAddrs && !forZeroHeight) throw new Error("--jail-allowed-addrs needs --for-zero-height");
      const { home } = homeOf(shell);
      const chain = await shell.chain(optionalModules(home.genesis));
      const unknown = modulesToExport.find((name) => !chain.modules.some((module) => module.name === name));
      if (unknown) throw new Error(`--modules-to-export: the chain has no module "${unknown}"`);

      const open = async () => openState(home, () => chain, { logger: await shell.logger() });
      const json = await withState(home, open, (store) => {
        const { time } = readGenesis(home.genesis).genesis;
        const app = createApplication(chain, { store });
        const restart = forZeroHeight ? { spared: jailAllowedAddrs ?? [] } : undefined;
        const state = app.exportState(height > 0n ? height : undefined, restart);
        // pocketd leaves out the modules that have no genesis.
        const sections = Object.entries(state.appState).filter(
          ([name, section]) => section !== null && (modulesToExport.length === 0 || modulesToExport.includes(name)),
        );
        const head = { ...state, time, initialHeight: restart ? 0n : state.height + 1n };
        return genesisJson(
          chain,
          head,
          Object.fromEntries(sections),
          bondedValidators(state.appState, app.description),
        );
      });
      if (outputDocument) writeJson(outputDocument, json);
      else shell.print(JSON.stringify(json));
    });
};
