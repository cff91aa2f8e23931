import type { ServerResponse } from "node:http";
import type { Socket } from "node:net";
import type { Logger } from "@satchel-chain/core";

export const DEFAULT_MAX_UNSENT_BYTES: number = 256 * 2 ** 20;

/** What a queued write costs beside its bytes. */
const PIECE_OVERHEAD = 512;

/** A connection that is sent to. */
export interface Receiver {
  /** Ends it at once, and so frees what it has not read. */
  drop(): void;
}

/** Bytes, or what stands for so many. */
type Piece = { readonly length: number };

interface Account {
  bytes: number;
  readonly writes: Set<readonly Piece[]>;
}

/** One bound on the bytes that a server holds for all its clients. Bytes that several of them share count once. */
export class Backlog {
  bytes = 0;
  readonly #limit: number;
  readonly #logger: Logger;
  readonly #accounts = new Map<Receiver, Account>();
  readonly #holders = new Map<Piece, number>();

  constructor(limit: number, logger: Logger) {
    this.#limit = limit;
    this.#logger = logger;
  }

  /**
   * Counts a write until the returned function is called. Past the bound, the receivers that are furthest behind are
   * dropped. A lone write may be of any size.
   */
  hold(receiver: Receiver, pieces: readonly Piece[]): () => void {
    const account = this.#accounts.get(receiver) ?? { bytes: 0, writes: new Set() };
    this.#accounts.set(receiver, account);
    account.writes.add(pieces);
    this.#count(account, pieces, 1);
    while (this.bytes > this.#limit && (this.#accounts.size > 1 || account.writes.size > 1)) this.#dropSlowest();
    return () => this.#release(receiver, account, pieces);
  }

  #release(receiver: Receiver, account: Account, pieces: readonly Piece[]): void {
    if (!account.writes.delete(pieces)) return;
    this.#count(account, pieces, -1);
    if (account.writes.size === 0) this.#accounts.delete(receiver);
  }

  #count(account: Account, pieces: readonly Piece[], sign: 1 | -1): void {
    for (const piece of pieces) {
      const before = this.#holders.get(piece) ?? 0;
      const after = before + sign;
      if (after === 0) this.#holders.delete(piece);
      else this.#holders.set(piece, after);
      this.bytes += sign * (PIECE_OVERHEAD + (before === 0 || after === 0 ? piece.length : 0));
      account.bytes += sign * (PIECE_OVERHEAD + piece.length);
    }
  }

  /** Of two that are equally far behind, the one that has been so for longer goes. */
  #dropSlowest(): void {
    const [receiver, account] = [...this.#accounts].reduce((worst, next) =>
      next[1].bytes > worst[1].bytes ? next : worst,
    );
    const facts = { heldBytes: account.bytes, limit: this.#limit };
    this.#logger.warn(facts, "dropped the client that is furthest behind, since the server holds too much in all");
    for (const pieces of account.writes) this.#release(receiver, account, pieces);
    receiver.drop();
  }
}

/** By connection, since a response that waits behind another is never told that its connection has closed. */
const connections = new WeakMap<Socket, Receiver & { readonly releases: Set<() => void> }>();

/** Ends an HTTP response with a body that counts until it has been sent. */
export function endWith(response: ServerResponse, body: Uint8Array, backlog: Backlog): void {
  const { socket } = response.req;
  if (socket.destroyed) return;
  const connection = connections.get(socket) ?? { drop: () => void socket.destroy(), releases: new Set() };
  if (!connections.has(socket)) {
    connections.set(socket, connection);
    socket.once("close", () => {
      for (const release of connection.releases) release();
    });
  }
  const release = backlog.hold(connection, [body]);
  connection.releases.add(release);
  response.end(body, () => {
    connection.releases.delete(release);
    release();
  });
}
