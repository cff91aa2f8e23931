import {
  createServer,
  Http2ServerRequest,
  Http2ServerResponse,
  type Http2Session,
  type IncomingHttpHeaders,
  type ServerHttp2Stream,
} from "node:http2";
import { Code, ConnectError } from "@connectrpc/connect";
import { silentLogger } from "@satchel-chain/core";
import type { Engine } from "@satchel-chain/engine";
import type { ChainDescription } from "@satchel-chain/runtime";
import { callLimitsOf } from "../call-limits.js";
import { type ApiServer, listen } from "../listen.js";
import { DEFAULT_HOST, DEFAULT_MAX_CONNECTIONS, IDLE_TIMEOUT_MS, type ServerOptions } from "../options.js";
import { createServices } from "../services/index.js";
import { endWhenIdle } from "./idle.js";
import { protocolHandler } from "./protocols.js";
import { isPlainGrpc, refuse, serveUnary } from "./unary.js";

export interface GrpcOptions extends ServerOptions {
  /** A connection without calls is closed after this many milliseconds: 65,000 by default. */
  readonly idleTimeout?: number;
}

const MAX_STREAMS = 1000;
/** In megabytes. Node's default of 10 refuses new calls while one large reply is on its way. */
const MAX_SESSION_MEMORY = 256;

/** Serves every query service, and the node's own, as gRPC over plain HTTP/2, with reflection. */
export async function serveGrpc(
  engine: Engine,
  description: ChainDescription,
  options: GrpcOptions = {},
): Promise<ApiServer> {
  const { host = DEFAULT_HOST, port = 9090, logger = silentLogger } = options;
  const services = createServices(engine, description, options.node);
  const limits = callLimitsOf(options);
  const handle = protocolHandler(services, limits);

  const server = createServer({
    settings: { maxConcurrentStreams: MAX_STREAMS },
    maxSessionMemory: MAX_SESSION_MEMORY,
  });
  server.on(
    "stream",
    (stream: ServerHttp2Stream, headers: IncomingHttpHeaders, _flags: number, rawHeaders: string[]) => {
      const fail = (error: unknown): void => {
        logger.debug({ err: error }, "gRPC request failed");
        stream.destroy();
      };
      stream.on("error", fail);
      const path = headers[":path"] ?? "";
      if (services.paths.has(path) && isPlainGrpc(headers)) return serveUnary(stream, headers, services, limits);
      const request = new Http2ServerRequest(stream, headers, {}, rawHeaders);
      if (handle(request, new Http2ServerResponse(stream))?.catch(fail)) return;
      refuse(stream, new ConnectError(`unknown method ${path.slice(0, 200)}`, Code.Unimplemented));
    },
  );
  server.maxConnections = options.maxConnections ?? DEFAULT_MAX_CONNECTIONS;

  const sessions = new Set<Http2Session>();
  server.on("session", (session) => {
    sessions.add(session);
    endWhenIdle(session, options.idleTimeout ?? IDLE_TIMEOUT_MS);
    session.once("close", () => sessions.delete(session));
  });
  const endConnections = (): void => {
    for (const session of sessions) session.destroy();
  };
  return listen(server, { name: "gRPC", host, port, logger, endConnections });
}
