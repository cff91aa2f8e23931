import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse, STATUS_CODES } from "node:http";
import type { AddressInfo } from "node:net";
import { type Client, createClient, privateKeySigner, type Transport } from "@satchel-chain/client";
import { createRelayClient, type RelayClientOptions } from "@satchel-chain/client/relay";
import { type Logger, messageOf, silentLogger } from "@satchel-chain/core";
import { WebSocket } from "ws";
import { applicationsByService } from "./applications.js";
import { HttpError, headersToRelay, readBody, routeOf, toHttpError } from "./requests.js";
import { Sockets } from "./sockets.js";

type Tuning = "acceptEndpoint" | "maxAttempts" | "timeoutMs" | "maxRequestBytes" | "heightMaxAgeMs" | "prefix";

export interface GatewayOptions extends Pick<RelayClientOptions, Tuning> {
  /** The caller closes it. */
  readonly client: Client | Transport;
  /** A gateway's key, or an application's own. */
  readonly privateKey: Uint8Array;
  /** Those whose stake pays. By default the key's own application, and all that have delegated to it. */
  readonly applications?: readonly string[] | undefined;
  /** `host:port` or a URL. A free port on loopback by default. */
  readonly listen?: string | undefined;
  /** Requests at once. 1,024 by default. */
  readonly maxInFlight?: number | undefined;
  readonly logger?: Logger | undefined;
}

export interface Gateway {
  /** Relays go to `/v1` below it. */
  readonly url: string;
  close(): Promise<void>;
}

const MAX_CONNECTIONS = 8192;
/** Of a supplier's headers, only those that describe the body pass: the others would speak for the gateway's origin. */
const PASSED =
  /^(?:content-(?:type|encoding|language|range|disposition)|etag|last-modified|retry-after|location|link|allow|x-.*|grpc-.*)$/;
const HEADER_TEXT = /^[\t\x20-\x7e\x80-\xff]*$/;
const INERT = ["content-security-policy", "sandbox", "x-content-type-options", "nosniff"];

async function listen(server: Server, address: string): Promise<string> {
  const [, host, port] = /^(?:http:\/\/)?(?:\[?([\w.:-]*?)\]?:)?(\d{1,5})\/?$/.exec(address.trim()) ?? [];
  if (!(Number(port) <= 65_535)) throw new Error(`${JSON.stringify(address)} is not an address such as 127.0.0.1:3069`);
  await once(server.listen(Number(port), host === "" ? undefined : (host ?? "127.0.0.1")), "listening").catch(
    (cause) => {
      const reason = cause.code === "EADDRINUSE" ? "the port is taken" : cause.message;
      throw new Error(`cannot listen on ${address}: ${reason}`, { cause });
    },
  );
  const bound = server.address() as AddressInfo;
  const name = ["::", "0.0.0.0"].includes(bound.address) ? "127.0.0.1" : bound.address;
  return `http://${name.includes(":") ? `[${name}]` : name}:${bound.port}`;
}

/** Turns plain HTTP and WebSocket requests into relays, and checks the suppliers' answers. */
export async function startGateway(options: GatewayOptions): Promise<Gateway> {
  const { logger = silentLogger, maxInFlight = 1024, maxRequestBytes = 20 << 20 } = options;
  const client = "transport" in options.client ? options.client : createClient({ transport: options.client });
  const { address } = privateKeySigner(options.privateKey, { prefix: options.prefix });
  const applications = applicationsByService(client, address, options.applications);
  const relays = createRelayClient({ ...options, client, applications, maxRequestBytes, WebSocket });
  const sockets = new Sockets(relays, maxRequestBytes);
  let inFlight = 0;

  async function checkedRoute(request: IncomingMessage): Promise<ReturnType<typeof routeOf>> {
    const route = routeOf(request);
    if (route.application && !(await applications(route.serviceId)).includes(route.application)) {
      throw new HttpError(403, `App-Address is not one of this gateway's applications for ${route.serviceId}`);
    }
    return route;
  }

  function failure(error: unknown): { status: number; body: string } {
    const { status, message } = toHttpError(error);
    logger[status >= 500 ? "warn" : "debug"]({ status, cause: messageOf(error) }, "a request failed");
    return { status, body: `${JSON.stringify({ error: message })}\n` };
  }

  async function relay(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const route = await checkedRoute(request);
    const body = await readBody(request, maxRequestBytes);
    const gone = new AbortController();
    response.on("close", () => response.writableFinished || gone.abort());
    const { method } = request;
    const result = await relays.relay({
      ...route,
      method,
      headers: headersToRelay(request),
      body,
      signal: gone.signal,
    });
    const headers = result.headers.filter(
      ([name, value]) =>
        PASSED.test(name) && /^[\w-]+$/.test(name) && HEADER_TEXT.test(value) && !name.startsWith("x-accel"),
    );
    const origin = ["pocket-supplier", result.supplier, "pocket-session-id", result.sessionHeader.sessionId];
    response.writeHead(result.status, [...headers.flat(), ...origin, ...INERT]).end(result.body);
  }

  const server = createServer({ keepAliveTimeout: 65_000, requestTimeout: 70_000 }, async (request, response) => {
    inFlight++;
    try {
      if (request.url === "/health") return void response.writeHead(200).end("ok\n");
      if (inFlight > maxInFlight) throw new HttpError(503, "the gateway is overloaded");
      await relay(request, response);
    } catch (error) {
      if (response.destroyed) return;
      const { status, body } = failure(error);
      request.resume();
      response.writeHead(status, { "content-type": "application/json" }).end(body);
    } finally {
      inFlight--;
    }
  });
  server.maxConnections = MAX_CONNECTIONS;
  server.on("upgrade", async (request, socket, head) => {
    socket.on("error", () => socket.destroy());
    try {
      await sockets.accept(await checkedRoute(request), request, socket, head);
    } catch (error) {
      const { status, body } = failure(error);
      const headers = `connection: close\r\ncontent-type: application/json\r\ncontent-length: ${Buffer.byteLength(body)}`;
      socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}\r\n\r\n${body}`, () => socket.destroy());
    }
  });

  return {
    url: await listen(server, options.listen ?? "127.0.0.1:0"),
    async close() {
      if (!server.listening) return;
      const closed = once(server.close(), "close");
      sockets.close();
      server.closeAllConnections();
      await closed;
    },
  };
}
