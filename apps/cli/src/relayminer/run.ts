import { availableParallelism } from "node:os";
import { isDeepStrictEqual } from "node:util";
import { createClient, failover, type Transport } from "@satchel-chain/client";
import { messageOf } from "@satchel-chain/core";
import type { Keyring } from "@satchel-chain/keyring";
import { type Shell, untilSignal } from "@satchel-chain/node-kit/program";
import { type FeeOptions, type ReloadableOptions, startRelayMiner } from "@satchel-chain/relayminer";
import { type RelayMinerConfig, readRelayMinerConfig } from "@satchel-chain/relayminer/config";
import { WebSocket } from "ws";
import { writeAddress } from "./address-file.js";

export interface RunOptions {
  readonly configFile: string;
  /** In place of the config's, unless it is empty. */
  readonly nodes: readonly string[];
  readonly chainId: string | undefined;
  readonly gasPrices: string | undefined;
  readonly gasAdjustment: number;
  readonly fees: FeeOptions;
  readonly workers: number | undefined;
  openKeyring(): Keyring;
  /** Calls the listener at each SIGHUP, and at once if there has been one. */
  onHangUp(listener: () => void): void;
}

/** The main thread needs a core, and cannot keep more than these busy. */
const MAX_USUAL_WORKERS = 4;

const ABOUT_MEMPOOL = ["/cosmos.tx.v1beta1.Service/Simulate", "/cosmos.base.node.v1beta1.Service/Config"];

/** What a reload cannot change, by its name in the file. */
const NEEDS_RESTART: Readonly<Record<string, readonly (keyof RelayMinerConfig)[]>> = {
  pocket_node: ["node", "fallbackNodes"],
  smt_store_path: ["storeDir"],
  disable_smt_persistence: ["isPersistent"],
  redis: ["sharedStore"],
  limits: ["limits"],
  mining_workers: ["workers"],
  "metrics or ping": ["monitors"],
};

/** A transaction's gas and price come from the node that will get it. */
function transportOf({ node, fallbackNodes = [] }: RelayMinerConfig, { nodes, chainId }: RunOptions): Transport {
  const listOf = (first: string): readonly string[] => (nodes.length > 0 ? nodes : [first, ...fallbackNodes]);
  const queries = failover(listOf(node.query), { WebSocket, chainId });
  if (nodes.length > 0 || node.tx === node.query) return queries;
  const txs = failover(listOf(node.tx), { chainId });
  return {
    ...queries,
    query: (path, ...rest) => (ABOUT_MEMPOOL.includes(path) ? txs : queries).query(path, ...rest),
    broadcast: txs.broadcast,
    close() {
      queries.close?.();
      txs.close?.();
    },
  };
}

async function reloadable(config: RelayMinerConfig, keyring: Keyring, options: RunOptions): Promise<ReloadableOptions> {
  const keys: Uint8Array[] = [];
  for (const name of config.keyNames) keys.push(await keyring.privateKey(name));
  const { services, overServicing, corsOrigins, compressResponses } = config;
  const fees = { ...config.fees, ...options.fees };
  return { keys, services, overServicing, corsOrigins, compressResponses, fees, gasPrices: options.gasPrices };
}

/** Runs a RelayMiner until SIGINT or SIGTERM. */
export async function runRelayMiner(options: RunOptions, shell: Shell): Promise<void> {
  const config = readRelayMinerConfig(options.configFile);
  for (const warning of config.warnings) shell.warn(warning);
  if (!config.isPersistent && !config.sharedStore)
    shell.warn("disable_smt_persistence is on: a restart will lose relays, and can cost stake");
  const keyring = options.openKeyring();
  const first = await reloadable(config, keyring, options);

  const stopped = untilSignal();
  const logger = await shell.logger();
  const { chainId, gasAdjustment } = options;
  const client = createClient({ transport: transportOf(config, options), chainId, gasAdjustment });
  const workers = options.workers ?? config.workers ?? Math.min(availableParallelism() - 1, MAX_USUAL_WORKERS);
  const miner = await startRelayMiner({
    ...{ ...first, client, logger, workers, limits: config.limits, sharedStore: config.sharedStore },
    storeDir: config.isPersistent ? config.storeDir : undefined,
    monitors: ["127.0.0.1:0", ...config.monitors],
  });

  async function reload(): Promise<void> {
    const next = readRelayMinerConfig(options.configFile);
    for (const warning of next.warnings) logger.warn({}, warning);
    const changed = await reloadable(next, keyring, options);
    await miner.reload(changed);
    for (const [key, fields] of Object.entries(NEEDS_RESTART)) {
      if (fields.some((field) => !isDeepStrictEqual(next[field], config[field])))
        logger.warn({}, `a change of ${key} needs a restart`);
    }
    logger.info({ urls: miner.urls, suppliers: changed.keys.length }, "the config has been reloaded");
  }

  try {
    const [monitor = ""] = miner.monitorUrls;
    const removeAddress = writeAddress(config.storeDir, monitor);
    logger.info({ urls: miner.urls, monitor, suppliers: first.keys.length, workers }, "the RelayMiner has started");
    let reloading = Promise.resolve();
    options.onHangUp(() => {
      reloading = reloading
        .then(reload)
        .catch((error) =>
          logger.error({ cause: messageOf(error) }, "the config cannot be reloaded, so the old one stays"),
        );
    });
    await stopped;
    removeAddress();
  } finally {
    await miner.close().finally(() => client.close());
  }
  logger.info({}, "the RelayMiner has stopped");
}
