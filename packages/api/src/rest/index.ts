import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { cors as connectCors } from "@connectrpc/connect";
import { silentLogger } from "@satchel-chain/core";
import type { Engine } from "@satchel-chain/engine";
import type { ChainDescription } from "@satchel-chain/runtime";
import { callLimitsOf } from "../call-limits.js";
import { protocolHandler } from "../grpc/protocols.js";
import { type ApiServer, listen } from "../listen.js";
import {
  DEFAULT_HOST,
  DEFAULT_MAX_CONNECTIONS,
  IDLE_TIMEOUT_MS,
  REQUEST_TIMEOUT_MS,
  type ServerOptions,
} from "../options.js";
import { isAllowedOrigin } from "../rpc/http.js";
import { createServices } from "../services/index.js";
import { HEIGHT_HEADER } from "../status.js";
import { GATEWAY_HEIGHT_HEADER, restGateway } from "./gateway.js";

export interface RestOptions extends ServerOptions {
  /** The origins whose pages may read responses; a `*` stands for any text. `true` is any; the default is none. */
  readonly cors?: boolean | readonly string[];
  /** Whether gRPC-Web and Connect are served on this port too, as they are by default. */
  readonly grpcWeb?: boolean;
}

const HEIGHT_HEADERS = [HEIGHT_HEADER, GATEWAY_HEIGHT_HEADER];

function allowOrigin({ headers, method }: IncomingMessage, response: ServerResponse, origins: readonly string[]): void {
  if (origins.length > 0) response.setHeader("vary", "Origin");
  if (!headers.origin || !isAllowedOrigin(origins, headers.origin)) return;
  response.setHeader("access-control-allow-origin", headers.origin);
  response.setHeader("access-control-expose-headers", [...connectCors.exposedHeaders, ...HEIGHT_HEADERS].join(", "));
  if (method !== "OPTIONS") return;
  response.setHeader("access-control-allow-methods", "GET, HEAD, POST");
  response.setHeader("access-control-allow-headers", [...connectCors.allowedHeaders, ...HEIGHT_HEADERS].join(", "));
  response.setHeader("access-control-max-age", "7200");
}

/** Serves REST on the routes that the protos give, `/openapi.json`, gRPC-Web and Connect, on one HTTP/1.1 port. */
export async function serveRest(
  engine: Engine,
  description: ChainDescription,
  options: RestOptions = {},
): Promise<ApiServer> {
  const { host = DEFAULT_HOST, port = 1317, logger = silentLogger } = options;
  const { cors = false, grpcWeb = true, node } = options;
  const origins = cors === true ? ["*"] : cors || [];
  const services = createServices(engine, description, node);
  const info = { title: `${node?.name ?? "Chain"} REST API`, version: node?.version ?? "unversioned" };
  const limits = callLimitsOf(options);
  const rest = restGateway(services, info, limits);
  const protocols = grpcWeb ? protocolHandler(services, limits) : undefined;

  const server = createServer(
    { requestTimeout: REQUEST_TIMEOUT_MS, keepAliveTimeout: IDLE_TIMEOUT_MS },
    (request, response) => {
      allowOrigin(request, response, origins);
      if (request.method === "OPTIONS") return void response.writeHead(204).end();
      (protocols?.(request, response) ?? rest(request, response)).catch((error) => {
        logger.debug({ err: error }, "REST request failed");
        response.destroy();
      });
    },
  );
  server.maxConnections = options.maxConnections ?? DEFAULT_MAX_CONNECTIONS;
  return listen(server, { name: "REST", host, port, logger, endConnections: () => server.closeAllConnections() });
}
