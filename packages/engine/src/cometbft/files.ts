import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatCometGenesis } from "../files/genesis.js";
import type { CometConfig, CometEngineOptions } from "./options.js";

export interface Sockets {
  readonly abci: string;
  readonly rpc: string;
}

/** CometBFT's own default is every interface. */
const DEFAULTS: CometConfig = {
  "p2p.laddr": "tcp://127.0.0.1:26656",
  "instrumentation.prometheus_listen_addr": "127.0.0.1:26660",
};

/** The engine is its RPC's only client, and whoever serves the engine sets the limits for the public. */
const fixed = (sockets: Sockets): CometConfig => ({
  abci: "socket",
  proxy_app: `unix://${sockets.abci}`,
  genesis_file: "config/genesis.json",
  log_format: "json",
  "rpc.laddr": `unix://${sockets.rpc}`,
  "rpc.grpc_laddr": "",
  "rpc.tls_cert_file": "",
  "rpc.tls_key_file": "",
  "rpc.unsafe": false,
  "rpc.max_open_connections": 0,
  "rpc.max_body_bytes": 256 * 2 ** 20,
  // Each `broadcast_tx_commit` under way is a subscription.
  "rpc.max_subscription_clients": 1_000_000,
  "rpc.max_subscriptions_per_client": 1_000_000,
});

export function writeCometFiles({ home, genesis, config }: CometEngineOptions, sockets: Sockets): void {
  const lines = Object.entries({ ...DEFAULTS, ...config, ...fixed(sockets) }).map(
    ([key, value]) => `${key} = ${JSON.stringify(value)}\n`,
  );
  const folder = join(home, "config");
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  writeFileSync(join(folder, "config.toml"), `# Written at each start. Edits here are lost.\n${lines.join("")}`);
  writeFileSync(join(folder, "genesis.json"), formatCometGenesis(genesis));
}
