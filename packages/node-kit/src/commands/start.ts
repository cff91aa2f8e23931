import { availableParallelism } from "node:os";
import { requireGenesisHash } from "../genesis/file.js";
import { locateHome } from "../node/home.js";
import { isPlannedHalt, loadSettings, startNode } from "../node/index.js";
import { tuneV8 } from "../node/tune-v8.js";
import type { NodeExtensions } from "../node/types.js";
import { letLaterFlagsWin } from "../program/flags.js";
import { type Binary, type DefineCommand, ignoreFlags, Option, refuseFlags, untilSignal } from "../program/index.js";
import { passiveSettings } from "../settings/passive.js";
import { allSettings } from "../settings/table.js";
import type { Written } from "../settings/types.js";

/** The whole program has these. */
const GLOBAL_FLAGS = ["log_level", "log_format"];

function flagFor(key: string, initial: Written, help?: string): Option {
  const shown = String(initial) === "" ? help : `${help} (default: ${initial})`;
  const option = new Option(`--${key} ${typeof initial === "boolean" ? "[bool]" : "<value>"}`, shown).hideHelp(!help);
  if (!Array.isArray(initial)) return option;
  return option.argParser((text, earlier: string | undefined) => (earlier ? `${earlier},${text}` : text));
}

export const defineStart =
  (extensions: NodeExtensions): DefineCommand =>
  (command, shell) => {
    const flags = new Map([
      ...Object.entries(allSettings).map(([key, { initial, help }]) => [key, flagFor(key, initial, help)] as const),
      ...Object.entries(passiveSettings).map(([key, initial]) => [key, flagFor(key, initial)] as const),
    ]);
    for (const [key, option] of flags) if (!GLOBAL_FLAGS.includes(key)) command.addOption(option);
    // Settings come in layers, and a service file often overrides a flag of its base.
    const remarks: string[] = [];
    letLaterFlagsWin(command, (remark) => remarks.push(remark));
    // pocketd spells this one flag otherwise than its key.
    const externalAddress = new Option("--p2p.external-address <value>").hideHelp();
    command.addOption(externalAddress).option("--genesis_hash <hex>", "the SHA-256 that the genesis file must have");
    ignoreFlags(command, shell, ["--cpu-profile <file>"], "NODE_OPTIONS=--cpu-prof writes a profile");
    ignoreFlags(command, shell, ["--trace-store <file>"], "store.streamers records what each block writes");
    refuseFlags(command, ["--grpc-only"], "the node would run its engine, and might sign");
    command.description(
      "Run the node. Each key of config.toml and app.toml is also a flag and a variable. " +
        "A flag beats the environment, which beats the file.",
    );
    command.addHelpText(
      "after",
      `\nExample:\n  ${shell.name} start --consensus.timeout_commit 1s --pruning everything`,
    );

    command.action(async () => {
      tuneV8();
      const stopped = untilSignal();
      const settings = loadSettings(shell.home, (key) => {
        const isRespelt = key === "p2p.external_address" && command.getOptionValue(externalAddress.attributeName());
        const attribute = (isRespelt ? externalAddress : flags.get(key))?.attributeName() ?? key;
        if (command.getOptionValueSource(attribute) !== "cli") return shell.variable(key);
        return { name: `--${key}`, value: String(command.getOptionValue(attribute)) };
      });
      const { genesis_hash: hash } = command.opts();
      if (hash) requireGenesisHash(locateHome(shell.home, settings).genesis, hash);
      const logger = await shell.logger({ level: settings.log_level, format: settings.log_format });
      if (shell.network) remarks.push("--network has no effect on start: the genesis and the peers choose the network");
      for (const remark of remarks) logger.warn({}, remark);
      const workers = availableParallelism() > 1 ? { logger } : undefined;
      const chain: Binary["chain"] = (options) => shell.chain({ ...options, workers });
      const node = await startNode({ ...extensions, name: shell.name, home: shell.home, chain, settings, logger });
      const cause = await Promise.race([stopped, node.halted]);
      await node.close();
      if (cause instanceof Error && !isPlannedHalt(cause)) throw cause;
      logger.info({ cause: cause instanceof Error ? cause.message : cause }, "the node has stopped");
    });
  };
