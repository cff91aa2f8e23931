import { createServer, type IncomingMessage } from "node:http";
import { type Logger, silentLogger } from "@satchel-chain/core";
import type { Engine } from "@satchel-chain/engine";
import { WebSocketServer } from "ws";
import { Backlog } from "../backlog.js";
import { Intake } from "../intake.js";
import { listen } from "../listen.js";
import { IDLE_TIMEOUT_MS, REQUEST_TIMEOUT_MS } from "../options.js";
import { isAllowedOrigin, serveHttp, targetOf } from "./http.js";
import { Dispatcher, type FindMethod } from "./json-rpc.js";
import { DEFAULT_LIMITS, type Limits, type RpcLimits } from "./limits.js";
import { cometMethods } from "./methods.js";
import type { RpcMethod } from "./params.js";
import { type Hub, serveSocket } from "./websocket.js";

export type { RpcLimits } from "./limits.js";
export { type ParamKind, type RpcMethod, rpcMethod } from "./params.js";

export interface RpcOptions {
  /** 127.0.0.1 by default. */
  host?: string;
  /** 26657 by default. 0 takes a free one. */
  port?: number;
  /** The origins whose pages may read responses, as `cors_allowed_origins` lists them. `true` is any; the default is none. */
  cors?: boolean | readonly string[];
  limits?: Partial<RpcLimits>;
  logger?: Logger;
  /**
   * Further methods, such as a devnet's controls. Since any web page can send requests to loopback, these
   * are served only by POST or WebSocket, and to a browser only when `cors` allows its origin.
   */
  methods?: Record<string, RpcMethod>;
  /** A further condition on who may call `methods`, for when `cors` is too wide for them. */
  mayUseMethods?: (request: IncomingMessage) => boolean;
}

export interface RpcServer {
  /** `http://HOST:PORT`. WebSockets connect to `/websocket`. */
  readonly url: string;
  readonly port: number;
  /** Ends every connection. The engine is left running. */
  close(): Promise<void>;
}

/** A transaction may travel in the URI, so headers get the room that CometBFT gives them. */
const MAX_HEADER_BYTES = 2 ** 20;

function indexPage(methods: Record<string, RpcMethod>): string {
  const lines = Object.entries(methods).map(([name, { params }]) => {
    const query = Object.keys(params).map((param) => `${param}=_`);
    return `/${name}${query.length > 0 ? "?" : ""}${query.join("&")}\n`;
  });
  return `Available endpoints:\n${lines.sort().join("")}/websocket (subscribe, unsubscribe, unsubscribe_all)\n`;
}

/** Serves CometBFT 0.38's RPC for an engine: by URI, by JSON-RPC and over WebSocket. */
export async function serveRpc(engine: Engine, options: RpcOptions = {}): Promise<RpcServer> {
  const { host = "127.0.0.1", port = 26_657, cors = false, logger = silentLogger, methods: extra = {} } = options;
  const given = Object.entries(options.limits ?? {}).filter(([, value]) => value !== undefined);
  const limits: Limits = { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
  const origins = cors === true ? ["*"] : cors || [];
  const methods = { ...cometMethods(engine), ...extra };
  const dispatcher = new Dispatcher(limits, logger);
  const backlog = new Backlog(limits.maxUnsentBytes, logger);
  const intake = new Intake(limits, logger);
  const routes = { dispatcher, backlog, intake, index: indexPage(methods), maxBodyBytes: limits.maxBodyBytes };
  const hub: Hub = { engine, dispatcher, limits, logger, backlog, intake, subscribers: new Set() };

  /** A browser names its origin on every POST and WebSocket, but not on a GET. */
  function methodsFor(request: IncomingMessage, namesOrigin: boolean): FindMethod {
    const { origin } = request.headers;
    const isAllowed = namesOrigin && (origin === undefined || isAllowedOrigin(origins, origin));
    const trusted = isAllowed && (options.mayUseMethods?.(request) ?? true);
    return (name) => {
      if (!trusted && Object.hasOwn(extra, name)) return `${name} needs a POST, and from a browser an allowed origin`;
      return Object.hasOwn(methods, name) ? methods[name] : undefined;
    };
  }

  const settings = {
    maxHeaderSize: MAX_HEADER_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    keepAliveTimeout: IDLE_TIMEOUT_MS,
  };
  const server = createServer(settings, (request, response) => {
    const { origin } = request.headers;
    if (origins.length > 0) response.setHeader("vary", "Origin");
    if (origin && isAllowedOrigin(origins, origin)) response.setHeader("access-control-allow-origin", origin);
    serveHttp(request, response, { ...routes, find: methodsFor(request, request.method === "POST") }).catch((error) => {
      logger.debug({ err: error }, "RPC request failed");
      response.destroy();
    });
  });
  server.maxConnections = limits.maxConnections;

  const sockets = new WebSocketServer({ noServer: true, maxPayload: limits.maxBodyBytes });
  server.on("upgrade", (request, socket, head) => {
    if (targetOf(request).name === "websocket") {
      sockets.handleUpgrade(request, socket, head, (client) =>
        serveSocket(client, socket, methodsFor(request, true), hub),
      );
    } else {
      socket.on("error", () => socket.destroy());
      socket.end("HTTP/1.1 404 Not Found\r\nconnection: close\r\n\r\n", () => socket.destroy());
    }
  });

  function endConnections(): void {
    server.closeAllConnections();
    for (const client of sockets.clients) client.terminate();
  }
  return listen(server, { name: "RPC", host, port, logger, endConnections });
}
