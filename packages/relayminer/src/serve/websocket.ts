import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { WebSocketServer } from "ws";
import { Refusal } from "../refusals.js";
import { Bridge } from "./bridge.js";
import type { ServerPorts } from "./http.js";

/** A listener's WebSockets. */
export class Bridges {
  readonly #server: WebSocketServer;
  readonly #open = new Set<Bridge>();

  constructor(
    private readonly ports: ServerPorts,
    maxPayload: number,
  ) {
    // pocketd's gateways keep the type of their user's frame, so a text frame may hold protobuf.
    this.#server = new WebSocketServer({ noServer: true, maxPayload, skipUTF8Validation: true });
    ports.head.watch((height) => {
      for (const bridge of this.#open) bridge.onHeight(height);
    });
  }

  accept(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const service = this.ports.services.get(`${request.headers["target-service-id"]}`);
    if (!service) {
      this.ports.counters.refuse(new Refusal("unknown_service"));
      socket.end("HTTP/1.1 404 Not Found\r\nconnection: close\r\ncontent-length: 0\r\n\r\n", () => socket.destroy());
      return;
    }
    this.#server.handleUpgrade(request, socket, head, (client) => {
      const bridge = new Bridge(client, service, this.ports);
      this.#open.add(bridge);
      client.on("close", () => this.#open.delete(bridge));
    });
  }

  close(): void {
    this.#server.close();
    for (const bridge of this.#open) bridge.destroy();
  }
}
