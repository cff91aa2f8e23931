import type { Logger } from "@satchel-chain/core";

/** What the node and tendermint services say of this node. */
export interface NodeFacts {
  readonly name?: string;
  /** The binary's name. */
  readonly appName?: string;
  readonly version?: string;
  readonly gitCommit?: string;
  readonly modules?: readonly { readonly packageName: string; readonly version: string }[];
  /** As in app.toml, such as "0.001upokt". */
  readonly minimumGasPrices?: string;
  readonly pruningKeepRecent?: bigint | number;
  readonly pruningInterval?: bigint | number;
  readonly haltHeight?: bigint;
}

export interface ServerOptions {
  /** 127.0.0.1 by default. */
  readonly host?: string;
  /** 9090 for gRPC and 1317 for REST by default. 0 takes a free one. */
  readonly port?: number;
  /** Of a request. 10 MiB by default. */
  readonly maxBodyBytes?: number;
  /** 1,000 by default. */
  readonly maxConnections?: number;
  /** Of the replies that all clients together have yet to read, 256 MiB by default. Past it, the slowest are dropped. */
  readonly maxUnsentBytes?: number;
  /** Of all requests that are coming in or waiting: 256 MiB, or two bodies. Past it, the largest senders are dropped. */
  readonly maxPendingBytes?: number;
  readonly node?: NodeFacts;
  readonly logger?: Logger;
}

export const DEFAULT_HOST = "127.0.0.1";
export const DEFAULT_MAX_BODY_BYTES: number = 10 << 20;
export const DEFAULT_MAX_CONNECTIONS = 1000;
export const REQUEST_TIMEOUT_MS = 30_000;
export const IDLE_TIMEOUT_MS = 65_000;
