import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isValidDenom, toTimestamp } from "@satchel-chain/core";
import { equalBytes, sha256, utf8ToBytes } from "@satchel-chain/crypto";
import { createCometKey, defaultConsensusParams, nodeId, parseGenesis, readKeyFile } from "@satchel-chain/engine";
import { type ChainDefinition, initialAppState, validateAppState } from "@satchel-chain/runtime";
import { setBondDenom } from "../genesis/denom.js";
import { genesisJson, readGenesis } from "../genesis/file.js";
import { type Home, refusePocketdData, resetValidatorState, writeJson } from "../node/home.js";
import { ensureKeys } from "../node/identity.js";
import { homeMarkOf } from "../program/default-home.js";
import { type DefineCommand, Option, type Shell, useClientConfig } from "../program/index.js";
import { setKey, writeConfigFiles } from "../settings/write.js";
import { askSecret } from "../terminal/prompt.js";
import { homeOf, wholeNumber } from "./shared.js";

interface Flags {
  chainId?: string;
  defaultDenom?: string;
  initialHeight?: bigint;
  overwrite?: boolean;
  poaAdmin?: string;
  recover?: boolean;
}

/** CometBFT's seed for a secret is its SHA-256. */
async function recoverSeed(home: Home): Promise<Uint8Array> {
  const mnemonic = (await askSecret("mnemonic")).trim().toLowerCase().replace(/\s+/g, " ");
  const { validateMnemonic } = await import("@satchel-chain/crypto/mnemonic");
  if (!validateMnemonic(mnemonic)) throw new Error("invalid mnemonic: a word is missing, mistyped or out of order");
  const seed = sha256(utf8ToBytes(mnemonic));
  if (
    existsSync(home.validatorKey) &&
    !equalBytes(readKeyFile(home.validatorKey).address, createCometKey(seed).address)
  ) {
    throw new Error(`${home.validatorKey} holds another key, and a key is never overwritten: move it away first`);
  }
  return seed;
}

interface Founding {
  chainId: string;
  appState: object;
  /** The file, if it is to be written. */
  json?: object;
}

function newGenesis(chain: ChainDefinition, flags: Flags): Founding {
  const { chainId = chain.name, initialHeight = 1n, defaultDenom } = flags;
  const appState = initialAppState(chain);
  if (defaultDenom !== undefined) {
    if (!isValidDenom(defaultDenom)) throw new Error(`--default-denom: "${defaultDenom}" is not a denomination`);
    setBondDenom(appState, defaultDenom);
  }
  if (flags.poaAdmin !== undefined) {
    if (!appState.poa) throw new Error(`--poa-admin: the chain ${chain.name} has no proof of authority`);
    validateAppState(chain, appState);
  }
  const time = toTimestamp(BigInt(Date.now()) * 1_000_000n);
  const json = genesisJson(
    chain,
    { chainId, time, initialHeight, consensusParams: defaultConsensusParams() },
    appState,
  );
  parseGenesis(JSON.stringify(json));
  return { chainId, appState, json };
}

/** The guides have a network's genesis downloaded into an empty home before `init` is run. */
function keptGenesis(home: Home, flags: Flags, shell: Shell): Founding {
  const { defaultDenom, initialHeight, poaAdmin } = flags;
  if (existsSync(home.nodeKey) || (defaultDenom ?? initialHeight ?? poaAdmin) !== undefined) {
    throw new Error(`${home.genesis} already exists; --overwrite replaces it`);
  }
  const { chainId } = readGenesis(home.genesis).genesis;
  if ((flags.chainId ?? chainId) !== chainId) {
    throw new Error(`${home.genesis} already exists, for the chain ${chainId}; --overwrite replaces it`);
  }
  shell.warn(`${home.genesis} was there already, and is kept`);
  return { chainId, appState: {} };
}

export const define: DefineCommand = (command, shell) => {
  useClientConfig(command, shell, ["chain-id"]);
  command
    .argument("<moniker>", "the node's name")
    .option("--chain-id <id>", "the chain's id (default: the chain's name)")
    .option("--default-denom <denom>", "the denomination of stakes, minting and deposits")
    .option("--initial-height <height>", "the height of the first block (default: 1)", wholeNumber(1))
    .option("-o, --overwrite", "replace a genesis that is there; keys and settings are kept")
    .option("--poa-admin <address>", "proof of authority: this account, and not stake, chooses the validators")
    .addOption(new Option("--consensus-key-algo <type>", "the type of the validator's key").choices(["ed25519"]))
    .option("--recover", "derive the validator's key from a mnemonic, read from stdin")
    .addHelpText("after", `\nExample:\n  ${shell.name} init operator --chain-id pocket`)
    .action(async (moniker: string, flags: Flags) => {
      const { home } = homeOf(shell);
      refusePocketdData(home);
      const isKept = existsSync(home.genesis) && !flags.overwrite;
      if (!/^[ -~]*[!-~][ -~]*$/.test(moniker))
        throw new Error("a moniker must be printable ASCII, as CometBFT demands");
      const chain = await shell.chain({ poa: flags.poaAdmin !== undefined && { admin: flags.poaAdmin } });
      const { chainId, appState, json } = isKept ? keptGenesis(home, flags, shell) : newGenesis(chain, flags);

      const { nodeKey } = ensureKeys(home, flags.recover ? await recoverSeed(home) : undefined);
      if (!existsSync(home.validatorState)) resetValidatorState(home);
      writeConfigFiles(home.root, { "chain-id": chainId, "minimum-gas-prices": `1${chain.denom}` });
      setKey(join(home.root, "config", "config.toml"), "moniker", moniker);
      if (json) writeJson(home.genesis, json);
      writeFileSync(homeMarkOf(home.root), "");
      // On stderr, where scripts written for pocketd look for it.
      const summary = { moniker, chain_id: chainId, node_id: nodeId(nodeKey), gentxs_dir: "", app_message: appState };
      process.stderr.write(`${JSON.stringify(summary)}\n`);
    });
};
