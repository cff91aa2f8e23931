import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { WebSocketServer } from "ws";

export interface Backend {
  readonly url: string;
  close(): Promise<void>;
}

const MAX_BODY_BYTES = 1 << 20;

type Methods = ReadonlyMap<string, (params: unknown) => unknown>;

const methodsOf = (height: () => bigint): Methods =>
  new Map<string, (params: unknown) => unknown>([
    ["eth_blockNumber", () => `0x${height().toString(16)}`],
    ["eth_chainId", () => "0x7a69"],
    ["eth_gasPrice", () => "0x3b9aca00"],
    ["eth_getBalance", () => "0xde0b6b3a7640000"],
    ["net_version", () => "31337"],
    ["web3_clientVersion", () => "satchel-localnet"],
    ["echo", (params) => params ?? null],
  ]);

const failure = (id: unknown, code: number, message: string): object => ({
  jsonrpc: "2.0",
  id,
  error: { code, message },
});

function answerOne(methods: Methods, request: unknown): object {
  const { id = null, method, params } = (request ?? {}) as { id?: unknown; method?: unknown; params?: unknown };
  if (typeof method !== "string") return failure(id, -32_600, "a request needs a method");
  const call = methods.get(method);
  if (!call) return failure(id, -32_601, `this back end knows only ${[...methods.keys()].join(", ")}`);
  return { jsonrpc: "2.0", id, result: call(params) };
}

function answer(methods: Methods, body: string): string {
  try {
    const json: unknown = JSON.parse(body);
    return JSON.stringify(
      Array.isArray(json) ? json.map((each) => answerOne(methods, each)) : answerOne(methods, json),
    );
  } catch {
    return JSON.stringify(failure(null, -32_700, "the body is not JSON, or is nested too deeply"));
  }
}

/** A few methods of an Ethereum node, over HTTP and WebSocket. Its block number is the localnet's height. */
export async function startBackend(height: () => bigint): Promise<Backend> {
  const methods = methodsOf(height);
  const server = createServer((request, response) => {
    const reply = (status: number, body: string): void =>
      void response.writeHead(status, { "content-type": "application/json" }).end(`${body}\n`);
    if (request.headers["transfer-encoding"] || Number(request.headers["content-length"]) > MAX_BODY_BYTES) {
      request.resume();
      return reply(413, JSON.stringify(failure(null, -32_600, `a body needs a length, up to ${MAX_BODY_BYTES} bytes`)));
    }
    text(request).then(
      (body) => reply(200, answer(methods, body)),
      () => response.destroy(),
    );
  });
  const sockets = new WebSocketServer({ server, maxPayload: MAX_BODY_BYTES });
  sockets.on("connection", (socket) => {
    socket.on("message", (data) => socket.send(answer(methods, String(data))));
    socket.on("error", () => socket.terminate());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      const closed = once(server.close(), "close");
      for (const socket of sockets.clients) socket.terminate();
      server.closeAllConnections();
      await closed;
    },
  };
}
