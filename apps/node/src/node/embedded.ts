import { existsSync } from "node:fs";
import { join } from "node:path";
import { equalBytes } from "@satchel-chain/crypto";
import { type BlockTime, type Genesis, nodeId, startEmbeddedEngine } from "@satchel-chain/engine";
import { locateFault, readGenesis } from "../genesis/file.js";
import type { NodeSettings } from "../settings/types.js";
import { formatEndpoint } from "../settings/values.js";
import { ensureKeys } from "./identity.js";
import { startServers } from "./servers.js";
import type { Driver, NodeContext } from "./types.js";

/** To ignore one of these would fork a network, or serve in the clear what was meant to be protected. */
const NEED_COMET = [
  "p2p.seeds",
  "p2p.persistent_peers",
  "statesync.enable",
  "priv_validator_laddr",
  "rpc.tls_cert_file",
] as const;

function blockTimeOf(settings: NodeSettings): BlockTime {
  if (!settings["consensus.create_empty_blocks"]) return "on-transaction";
  return settings["consensus.skip_timeout_commit"] ? 0 : settings["consensus.timeout_commit"];
}

/** As in the Cosmos SDK, blocks stay for as long as evidence about them counts. */
function retainBlocksOf(settings: NodeSettings, { consensusParams }: Genesis): number | undefined {
  const asked = settings["min-retain-blocks"];
  return asked > 0 ? Math.max(asked, Number(consensusParams.evidence?.maxAgeNumBlocks ?? 0)) : undefined;
}

function refuseComet({ home, settings }: NodeContext): void {
  const key = NEED_COMET.find((each) => settings[each]);
  if (key) throw new Error(`${key} is set, and the embedded engine cannot honour it: clear it, or run CometBFT`);
  if (existsSync(join(home.data, "blockstore.db"))) {
    throw new Error(`the blocks in ${home.data} were made by CometBFT: start with --with-comet=false`);
  }
}

/** Orders blocks in this process, and serves the APIs. */
export const prepare: Driver = (context) => {
  const { home, settings, logger, onClose } = context;
  refuseComet(context);
  const { genesis } = readGenesis(home.genesis);

  return async (app) => {
    const { validatorKey, nodeKey } = ensureKeys(home);
    if (settings.unused.length > 0) logger.info({ keys: settings.unused.join(",") }, "these settings have no effect");
    const rpc = settings["rpc.laddr"];
    const engine = await startEmbeddedEngine({
      app,
      genesis,
      validatorKey,
      path: home.blocks,
      blockTime: "on-demand",
      retainBlocks: retainBlocksOf(settings, genesis),
      broadcastTimeout: settings["rpc.timeout_broadcast_tx_commit"],
      mempool: {
        size: settings["mempool.size"],
        maxTxsBytes: settings["mempool.max_txs_bytes"],
        maxTxBytes: settings["mempool.max_tx_bytes"],
        cacheSize: settings["mempool.cache_size"],
        recheck: settings["mempool.recheck"],
        keepInvalidTxsInCache: settings["mempool.keep-invalid-txs-in-cache"],
      },
      node: {
        id: nodeId(nodeKey),
        moniker: settings.moniker,
        listenAddress: formatEndpoint(settings["p2p.laddr"]),
        rpcAddress: rpc ? formatEndpoint(rpc) : "",
      },
      logger: logger.child({ module: "consensus" }),
    }).catch((error: unknown) => {
      throw locateFault(home.genesis, error);
    });
    onClose(() => engine.close());

    const { validators } = await engine.validators();
    if (validators.some(({ address }) => !equalBytes(address, validatorKey.address))) {
      logger.warn(
        { validators: validators.length },
        "the embedded engine makes every block alone, in the name of validators whose keys it lacks",
      );
    }
    // No block is made until every port is ours, so a start that fails leaves the chain as it was.
    const urls = await startServers(context, app, engine);
    engine.setBlockTime(blockTimeOf(settings));
    return { urls, engine, halted: engine.halted };
  };
};
