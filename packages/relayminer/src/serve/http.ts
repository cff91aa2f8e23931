import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { decodeHttpRequest, encodeHttpResponse, type HttpRequest } from "@satchel-chain/client/relay";
import { encode } from "@satchel-chain/core";
import { RelayResponseSchema } from "@satchel-chain/x-service/types";
import type { Head } from "../chain/head.js";
import type { Counters } from "../counters.js";
import { encodeRefusal, Refusal, toRefusal } from "../refusals.js";
import type { Service } from "./backend.js";
import { type Listener, listen, sendJson, stop } from "./listen.js";
import type { Load } from "./load.js";
import { type Received, type Relays, readRelay } from "./relays.js";
import type { Bridges } from "./websocket.js";

export interface ServerPorts {
  readonly services: ReadonlyMap<string, Service>;
  readonly relays: Relays;
  readonly counters: Counters;
  readonly load: Load;
  readonly head: Head;
  readonly maxConnections: number;
  /** What is wrong, if anything. */
  problems(): string[];
}

/** For a relay's session header, signature and HTTP headers. */
const ENVELOPE_BYTES = 64 << 10;

export const maxRelayBytes = (services: ServerPorts["services"]): number =>
  Math.max(...Array.from(services.values(), ({ maxBodyBytes }) => maxBodyBytes)) + ENVELOPE_BYTES;

export function sendHealth(response: ServerResponse, problems: readonly string[]): void {
  sendJson(response, problems.length === 0 ? 200 : 503, { healthy: problems.length === 0, problems });
}

function readBody(request: IncomingMessage, maxBytes: number, hold: (bytes: number) => boolean): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const tooLarge = (): Refusal => new Refusal("request_too_large");
    if (Number(request.headers["content-length"]) > maxBytes) return reject(tooLarge());
    const chunks: Buffer[] = [];
    let size = 0;
    const onData = (chunk: Buffer): void => {
      size += chunk.length;
      chunks.push(chunk);
      if (hold(chunk.length) && size <= maxBytes) return;
      request.off("data", onData);
      chunks.length = 0;
      reject(size > maxBytes ? tooLarge() : new Refusal("overloaded"));
    };
    request.on("data", onData).on("end", () => resolve(Buffer.concat(chunks)));
    request.on("error", () => reject(new Refusal("malformed", "it was cut short")));
  });
}

function readPayload({ payload }: Received, { maxBodyBytes }: Service): HttpRequest {
  let request: HttpRequest;
  try {
    request = decodeHttpRequest(payload);
  } catch {
    throw new Refusal("malformed", "its payload is not an HTTP request");
  }
  if (request.body.length > maxBodyBytes) throw new Refusal("request_too_large", `over ${maxBodyBytes} bytes`);
  return request;
}

async function serve(
  received: Received,
  rpcType: unknown,
  { services, relays, counters }: ServerPorts,
): Promise<Uint8Array> {
  const startedAt = performance.now();
  const service = services.get(received.header.serviceId);
  if (!service) throw new Refusal("unknown_service");
  const request = readPayload(received, service);
  const verified = await relays.verify(received);
  const ticket = relays.meter(verified);
  try {
    const answer = await service.backendFor(rpcType).forward(request, verified);
    const response = await relays.sign(verified, encodeHttpResponse(answer));
    const bytes = encode(RelayResponseSchema, response);
    await relays.count(ticket, response, answer.status >= 500 ? "backend_error" : undefined);
    counters.observer?.timed(service.id, (performance.now() - startedAt) / 1000);
    return bytes;
  } catch (error) {
    relays.release(ticket);
    throw error;
  }
}

function send(response: ServerResponse, status: number, body: Uint8Array): void {
  if (status === 503) response.setHeader("retry-after", "1");
  response.writeHead(status, { "content-type": "application/x-protobuf", "content-length": body.length }).end(body);
}

/** Serves relays over HTTP and WebSocket. */
export async function startRelayServer(address: string, ports: ServerPorts): Promise<Listener> {
  const { load, counters } = ports;
  const maxBytes = maxRelayBytes(ports.services);

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (request.method === "GET" && request.url === "/health") return sendHealth(response, ports.problems());
    let received: Received | undefined;
    let held: number | undefined;
    const hold = (bytes: number): boolean => {
      held = (held ?? 0) + bytes;
      return load.hold(bytes);
    };
    try {
      load.enter();
      held = 0;
      received = readRelay(await readBody(request, maxBytes, hold));
      send(response, 200, await serve(received, request.headers["rpc-type"], ports));
    } catch (error) {
      const refusal = toRefusal(error);
      counters.refuse(refusal);
      // As in pocketd, a refusal travels in a 200. Only overload shows in the status, for load balancers.
      send(response, refusal.reason === "overloaded" ? 503 : 200, encodeRefusal(refusal, received?.header));
    } finally {
      if (held !== undefined) load.leave(held);
    }
  }

  const server = createServer({ keepAliveTimeout: 65_000, requestTimeout: 70_000, headersTimeout: 70_000 }, handle);
  server.maxConnections = ports.maxConnections;
  server.on("drop", () => counters.refuse(new Refusal("overloaded", "it has too many connections")));
  let bridges: Promise<Bridges> | undefined;
  server.on("upgrade", async (request, socket, head) => {
    socket.on("error", () => socket.destroy());
    bridges ??= import("./websocket.js").then(({ Bridges }) => new Bridges(ports, maxBytes));
    (await bridges).accept(request, socket, head);
  });
  return {
    url: await listen(server, address),
    async close() {
      await Promise.all([stop(server), bridges?.then((open) => open.close())]);
    },
  };
}
