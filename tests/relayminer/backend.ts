import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { WebSocketServer } from "ws";

export type Reply = (request: IncomingMessage, body: string, response: ServerResponse) => void;

const blockNumber: Reply = (_request, _body, response) =>
  void response.setHeader("content-type", "application/json").end('{"jsonrpc":"2.0","id":0,"result":"0x2a"}');

/** Answers HTTP as a JSON-RPC node until `reply` is replaced, and echoes WebSocket messages in upper case. */
export async function startBackend({ record = true } = {}) {
  const state = {
    reply: blockNumber,
    seen: [] as { method?: string; url?: string; headers: IncomingMessage["headers"]; body: string }[],
  };
  const server = createServer((request, response) => {
    let body = "";
    request.on("data", (chunk) => {
      body += chunk;
    });
    request.on("end", () => {
      if (record) state.seen.push({ method: request.method, url: request.url, headers: request.headers, body });
      state.reply(request, body, response);
    });
  });
  const sockets = new WebSocketServer({ server }).on("connection", (socket, { url, headers }) => {
    state.seen.push({ method: "UPGRADE", url, headers, body: "" });
    socket.on("message", (data) => socket.send(`${data}`.toUpperCase()));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return Object.assign(state, {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
    },
  });
}
