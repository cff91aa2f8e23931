import type { Buffer } from "node:buffer";
import type { Duplex } from "node:stream";
import type { WebSocket } from "ws";
import type { Intake } from "../intake.js";

/** Of a client's ping or pong: two bytes and a mask. */
const CONTROL_HEADER_BYTES = 6;

/**
 * Counts each message from its first byte until `handle` is through with it. `ws` tells only of whole messages, so
 * the bytes are counted on the connection under it.
 */
export function onMessages(
  socket: WebSocket,
  connection: Duplex,
  intake: Intake,
  handle: (text: string) => Promise<void>,
): void {
  let tally = intake.open(connection);
  let unexplained = 0;
  function startAfresh(): () => void {
    const { end } = tally;
    tally = intake.open(connection);
    unexplained = 0;
    return end;
  }
  /** One may come between the fragments of a message, whose bytes must then go on counting. */
  function onControl({ length }: Buffer): void {
    unexplained -= CONTROL_HEADER_BYTES + length;
    if (unexplained <= 0) startAfresh()();
  }

  connection.prependListener("data", ({ length }: Buffer) => {
    unexplained += length;
    tally.add(length);
  });
  socket.on("ping", onControl).on("pong", onControl);
  socket.on("message", (message) => handle(message.toString()).finally(startAfresh()));
  socket.on("close", () => tally.end());
}
