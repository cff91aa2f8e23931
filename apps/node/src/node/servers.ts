import { serveRpc } from "@satchel-chain/api";
import type { Engine } from "@satchel-chain/engine";
import type { Application } from "@satchel-chain/runtime";
import type { NodeContext, Running } from "./types.js";

const orUnlimited = (limit: number): number => limit || Number.MAX_SAFE_INTEGER;

/** Comet RPC, gRPC and REST, as far as the settings turn them on. */
export async function startServers(context: NodeContext, app: Application, engine: Engine): Promise<Running["urls"]> {
  const { settings, logger, onClose } = context;
  const address = settings["rpc.laddr"];
  const rpc =
    address &&
    (await serveRpc(engine, {
      ...address,
      cors: settings["rpc.cors_allowed_origins"],
      limits: {
        maxBodyBytes: settings["rpc.max_body_bytes"],
        maxBatch: orUnlimited(settings["rpc.max_request_batch_size"]),
        maxConnections: orUnlimited(settings["rpc.max_open_connections"]),
        maxSubscriptionClients: settings["rpc.max_subscription_clients"],
        maxSubscriptionsPerClient: settings["rpc.max_subscriptions_per_client"],
      },
      logger: logger.child({ module: "rpc" }),
    }));
  if (rpc) onClose(() => rpc.close());
  return { rpc: rpc?.url };
}
