// Requests that are still coming in, or waiting for their turn, share one bound on each server.
import type { Logger } from "@satchel-chain/core";
import { Backlog, type Receiver } from "./backlog.js";

const DEFAULT_MAX_PENDING_BYTES = 256 * 2 ** 20;

/** What a call costs before any of its bytes have come. One connection can have a thousand. */
export const CALL_BYTES = 4096;

/** What keeping a piece of a request costs beside its bytes. */
const PIECE_BYTES = 128;

/** What one request holds. */
export interface Tally {
  add(bytes: number): void;
  /** Nothing counts after this. */
  end(): void;
}

interface Connection {
  destroy(): void;
}

export class Intake {
  readonly #backlog: Backlog;
  readonly #senders = new WeakMap<Connection, Receiver>();

  /** By default it has room for two of the largest requests, if that is more. */
  constructor({ maxBodyBytes, maxPendingBytes }: { maxBodyBytes: number; maxPendingBytes?: number }, logger: Logger) {
    this.#backlog = new Backlog(maxPendingBytes ?? Math.max(DEFAULT_MAX_PENDING_BYTES, 2 * maxBodyBytes), logger);
  }

  get bytes(): number {
    return this.#backlog.bytes;
  }

  /** Past the bound, the connection that holds most is destroyed. */
  open(connection: Connection): Tally {
    const sender = this.#senders.get(connection) ?? { drop: () => connection.destroy() };
    this.#senders.set(connection, sender);
    let release: (() => void) | undefined;
    let hasEnded = false;
    let length = 0;
    return {
      add: (bytes: number): void => {
        if (hasEnded) return;
        release?.();
        length += PIECE_BYTES + bytes;
        release = this.#backlog.hold(sender, [{ length }]);
        // It may have been the one that was dropped.
        if (hasEnded) release();
      },
      end(): void {
        hasEnded = true;
        release?.();
      },
    };
  }
}
