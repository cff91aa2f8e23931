// A new setting is one entry here and one in types.ts: its flag, its variable and its line in the file follow.
import { boolean, byteSize, duration, integer, oneOf, text } from "@satchel-chain/user-files/schema";
import type { AppSettings, CometSettings, RunSettings, Setting, SettingsTable } from "./types.js";
import { count, endpoint, gasPrices, list, optionalEndpoint, setting } from "./values.js";

const NEEDS_COMET = "it needs CometBFT";

export const cometSettings: SettingsTable<CometSettings> = {
  moniker: setting(text(), "satchel", "the node's name"),
  db_dir: setting(text(), "data", "the data folder; like each path here, relative to the home"),
  log_level: setting(text(), "info", "debug, info, warn, error or disabled, or by module: *:error,proof:debug"),
  log_format: setting(oneOf(["plain", "text", "json"]), "plain", "plain or json"),
  genesis_file: setting(text(), "config/genesis.json", "the genesis"),
  priv_validator_key_file: setting(text(), "config/priv_validator_key.json", "the key that signs blocks"),
  priv_validator_state_file: setting(text(), "data/priv_validator_state.json", "what CometBFT last signed"),
  priv_validator_laddr: setting(text(), "", `where a remote signer connects; ${NEEDS_COMET}`),
  node_key_file: setting(text(), "config/node_key.json", "the key that gives the node its id"),
  "rpc.laddr": setting(optionalEndpoint(), "tcp://127.0.0.1:26657", "where Comet RPC listens; empty turns it off"),
  "rpc.cors_allowed_origins": setting(list(text()), [], "web origins that may read Comet RPC; * is any"),
  "rpc.max_open_connections": setting(count(), 900, "connections at once; 0 is no limit"),
  "rpc.max_subscription_clients": setting(count(), 100, "WebSockets with subscriptions"),
  "rpc.max_subscriptions_per_client": setting(count(), 5, "subscriptions on one WebSocket"),
  "rpc.timeout_broadcast_tx_commit": setting(duration(), "10s", "how long broadcast_tx_commit waits"),
  "rpc.max_request_batch_size": setting(count(), 100, "requests in one batch; 0 is no limit"),
  "rpc.max_body_bytes": setting(byteSize(), 2_097_152, "the size of a request"),
  "rpc.tls_cert_file": setting(text(), "", "is refused: put a proxy in front for HTTPS"),
  "p2p.laddr": setting(endpoint(), "tcp://127.0.0.1:26656", "where peers connect; the embedded engine only reports it"),
  "p2p.seeds": setting(text(), "", `nodes to ask for peers; ${NEEDS_COMET}`),
  "p2p.persistent_peers": setting(text(), "", `nodes to stay connected to; ${NEEDS_COMET}`),
  "p2p.addr_book_file": setting(text(), "config/addrbook.json", "the peers that CometBFT has met"),
  "mempool.recheck": setting(boolean(), true, "check waiting transactions again after each block"),
  "mempool.size": setting(count(), 5000, "transactions that may wait"),
  "mempool.max_txs_bytes": setting(byteSize(), 1_073_741_824, "their size in all"),
  "mempool.cache_size": setting(count(), 10_000, "hashes remembered, to refuse repeats"),
  "mempool.keep-invalid-txs-in-cache": setting(boolean(), false, "remember refused transactions too"),
  "mempool.max_tx_bytes": setting(byteSize(), 1_048_576, "the size of one transaction"),
  "statesync.enable": setting(boolean(), false, `start from a peer's snapshot; ${NEEDS_COMET}`),
  "consensus.timeout_commit": setting(duration(), "1m0s", "the time from one block to the next"),
  "consensus.skip_timeout_commit": setting(boolean(), false, "make blocks without a pause"),
  "consensus.create_empty_blocks": setting(boolean(), true, "false makes a block as soon as a transaction waits"),
  "instrumentation.prometheus": setting(boolean(), false, "serve Prometheus metrics"),
  "instrumentation.prometheus_listen_addr": setting(endpoint(), "127.0.0.1:26660", "where /metrics is served"),
};

export const appSettings: SettingsTable<AppSettings> = {
  engine: setting(
    oneOf(["auto", "embedded", "cometbft"]),
    "auto",
    "what orders blocks: embedded, cometbft, or auto, which takes CometBFT for several validators or for peers",
  ),
  "cometbft-binary": setting(text(), "cometbft", "CometBFT 0.38: a name on PATH, or a path"),
  // `init` writes a price of 1 in the chain's denomination.
  "minimum-gas-prices": setting(gasPrices(), "", "the least fee for each unit of gas, such as 0.001upokt"),
  pruning: setting(
    oneOf(["default", "nothing", "everything", "custom"]),
    "nothing",
    "which past states to delete: nothing, default (keeps 362880), everything (keeps 2) or custom",
  ),
  "pruning-keep-recent": setting(count(), "0", "with custom pruning, the past states to keep"),
  "pruning-interval": setting(count(), "0", "with custom pruning, the blocks from one pruning to the next"),
  "reference-halts": setting(
    oneOf(["continue", "stop"]),
    "continue",
    "at a block that halts pocketd: continue, or stop before committing it, as a node among pocketd's must",
  ),
  "query-gas-limit": setting(integer({ min: 0 }), "0", "the most gas that a module's query may use; 0 is 500,000,000"),
  "simulation-gas-limit": setting(integer({ min: 1 }), 100_000_000, "the most gas that a simulation may use"),
  "search-max-bytes": setting(byteSize(), 8_388_608, "the size of a page of transactions that a search gives"),
  "halt-height": setting(count(), 0, "stop before running the block at this height; 0 is never"),
  "halt-time": setting(count(), 0, "stop before running a block at or after this Unix time; 0 is never"),
  "min-retain-blocks": setting(count(), 0, "keep at least this many blocks, and delete older ones; 0 keeps all"),
  "api.enable": setting(boolean(), true, "serve REST"),
  "api.address": setting(endpoint(), "tcp://localhost:1317", "where REST listens"),
  "api.max-open-connections": setting(count(), 1000, "connections at once; 0 is no limit"),
  "api.rpc-max-body-bytes": setting(byteSize(), 10_485_760, "the size of a request"),
  "api.enabled-unsafe-cors": setting(boolean(), false, "let pages of any web origin read the replies"),
  "grpc.enable": setting(boolean(), true, "serve gRPC"),
  "grpc.address": setting(endpoint(), "localhost:9090", "where gRPC listens"),
  "grpc.max-recv-msg-size": setting(byteSize(), "10485760", "the size of a request"),
  "grpc-web.enable": setting(boolean(), true, "serve gRPC-Web and Connect on REST's port"),
  "store.cache-size": setting(byteSize(), "512MB", "the most memory for cached state"),
  "store.streamers": setting(list(oneOf(["file"])), [], '["file"] writes each block and its changes to files'),
  "streamers.file.keys": setting(list(text()), ["*"], "the stores whose changes are written; * is all"),
  "streamers.file.write_dir": setting(text(), "data/file_streamer", "the folder of the files"),
  "streamers.file.prefix": setting(text(), "", "what their names begin with"),
  "streamers.file.output-metadata": setting(boolean(), true, "write FinalizeBlock's request and response too"),
  "streamers.file.stop-node-on-error": setting(boolean(), true, "false lets the files miss a block"),
  "streamers.file.fsync": setting(boolean(), false, "wait until the files are on disk"),
  "streamers.file.base-state": setting(boolean(), false, "begin an empty folder with the whole state"),
  "streaming.abci.address": setting(optionalEndpoint(), "", "an ABCIListenerService that gets each block over gRPC"),
  "streaming.abci.keys": setting(list(text()), [], "the stores whose changes it gets; * is all"),
  "streaming.abci.plugin": setting(text(), "", "Go plugins are not run: start the listener yourself, and set address"),
  "streaming.abci.stop-node-on-err": setting(boolean(), true, "false lets it miss a block"),
  "streaming.abci.base-state": setting(boolean(), false, "send the whole state first, at each start while this is on"),
  "state-sync.snapshot-interval": setting(count(), 0, "take a snapshot at each height that this divides; 0 is never"),
  "state-sync.snapshot-keep-recent": setting(count(), 2, "snapshots to keep; 0 keeps all"),
  "migration.recovery-allow-list": setting(
    text(),
    "",
    "a file of the Morse addresses that may be recovered, in place of Pocket's list; every node of a network needs the same",
  ),
};

const runSettings: SettingsTable<RunSettings> = {
  follow: setting(list(text()), [], "verify and run the blocks of these Comet RPC servers, with no CometBFT"),
  "with-comet": setting(boolean(), true, "run an engine; false serves ABCI to a CometBFT of your own"),
  transport: setting(oneOf(["socket"]), "socket", "the ABCI transport"),
  address: setting(text(), "tcp://127.0.0.1:26658", "where ABCI is served: tcp://HOST:PORT or unix://PATH"),
  "unsafe-skip-upgrades": setting(list(integer({ min: 1 })), [], "heights at which a planned upgrade is dropped"),
};

export const allSettings: Readonly<Record<string, Setting>> = { ...runSettings, ...cometSettings, ...appSettings };
