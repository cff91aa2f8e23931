import { isUtf8 } from "node:buffer";
import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import type { RelayClient, RelaySocket } from "@satchel-chain/client/relay";
import { type WebSocket, WebSocketServer } from "ws";
import type { Route } from "./requests.js";

/** It tells the user to connect again, which a new session needs. */
const SERVICE_RESTART = 1012;
const TRY_AGAIN_LATER = 1013;
const MAX_REASON_BYTES = 123;
/** Past this many unsent bytes, the supplier is not read. */
const HIGH_WATER = 1 << 20;

/** Each of a user's WebSockets becomes one to a supplier. */
export class Sockets {
  readonly #server: WebSocketServer;

  constructor(
    private readonly relays: RelayClient,
    private readonly maxPayload: number,
  ) {
    this.#server = new WebSocketServer({ noServer: true, maxPayload });
  }

  /** The supplier comes first, so that a failure can still be an HTTP status. */
  async accept(
    { serviceId, application }: Route,
    request: IncomingMessage,
    socket: Duplex,
    head: Buffer,
  ): Promise<void> {
    let user: WebSocket | undefined;
    const supplier: RelaySocket = await this.relays.connect({
      serviceId,
      application,
      onMessage(data) {
        user?.send(data, { binary: !isUtf8(data) }, () => {
          if ((user?.bufferedAmount ?? 0) <= HIGH_WATER) supplier.resume();
        });
        if ((user?.bufferedAmount ?? 0) > HIGH_WATER) supplier.pause();
      },
      onClose: ({ reason }) => user?.close(SERVICE_RESTART, reason.replace(/[^ -~]/g, "?").slice(0, MAX_REASON_BYTES)),
    });
    if (socket.destroyed) return supplier.close();
    socket.on("close", () => supplier.close());
    this.#server.handleUpgrade(request, socket, head, (accepted) => {
      user = accepted;
      accepted.on("error", () => accepted.terminate());
      accepted.on("message", (data: Buffer) => {
        if (accepted.readyState !== accepted.OPEN) return;
        if (supplier.bufferedAmount > this.maxPayload) accepted.close(TRY_AGAIN_LATER, "the supplier cannot keep up");
        else supplier.send(data);
      });
    });
  }

  close(): void {
    this.#server.close();
    for (const user of this.#server.clients) user.terminate();
  }
}
