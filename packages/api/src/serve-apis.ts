import type { Logger } from "@satchel-chain/core";
import type { Engine } from "@satchel-chain/engine";
import type { ChainDescription } from "@satchel-chain/runtime";
import { type GrpcOptions, serveGrpc } from "./grpc/index.js";
import type { ApiServer } from "./listen.js";
import type { NodeFacts } from "./options.js";
import { type RestOptions, serveRest } from "./rest/index.js";
import { type RpcOptions, serveRpc } from "./rpc/index.js";
import { withNodeServices } from "./services/index.js";

/** A server starts only if it has an entry. `{}` gives its defaults. */
export interface ApiOptions {
  readonly rpc?: RpcOptions | false | undefined;
  readonly grpc?: GrpcOptions | false | undefined;
  readonly rest?: RestOptions | false | undefined;
  readonly node?: NodeFacts;
  readonly logger?: Logger;
}

/** The URL of each server that was started. */
export interface Apis {
  readonly rpc: string | undefined;
  readonly grpc: string | undefined;
  readonly rest: string | undefined;
  /** Ends every connection. The engine is left running. */
  close(): Promise<void>;
}

/** Starts Comet RPC, gRPC and REST. If one cannot start, none is left running. */
export async function serveApis(engine: Engine, description: ChainDescription, options: ApiOptions): Promise<Apis> {
  const { rpc, grpc, rest, node, logger } = options;
  const servers: { rpc?: ApiServer; grpc?: ApiServer; rest?: ApiServer } = {};
  async function close(): Promise<void> {
    await Promise.all(Object.values(servers).map((server) => server.close()));
  }
  try {
    if (rpc) servers.rpc = await serveRpc(withNodeServices(engine, description, node), { logger, ...rpc });
    if (grpc) servers.grpc = await serveGrpc(engine, description, { node, logger, ...grpc });
    if (rest) servers.rest = await serveRest(engine, description, { node, logger, ...rest });
  } catch (error) {
    await close();
    throw error;
  }
  return { rpc: servers.rpc?.url, grpc: servers.grpc?.url, rest: servers.rest?.url, close };
}
