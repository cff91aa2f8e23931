import { subscribe, unsubscribe } from "node:diagnostics_channel";
import type { ServerResponse } from "node:http";
import type { Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { type Logger, messageOf } from "@satchel-chain/core";
import type { Devnet } from "@satchel-chain/devnet";
import { sessionStartHeight } from "@satchel-chain/x-shared/rules";
import type { RelayPath } from "./relays.js";

const REQUESTS = "http.server.request.start";
/** Longer than the RelayMiner waits for a back end. A client that never finishes its request holds the chain no longer. */
const PATIENCE_MS = 12_000;

/** Holds each block back until the relays and the RelayMiner are ready for it, however fast blocks are asked for. */
export class Pacer {
  /** Sends one block's demo relays. */
  traffic: ((height: bigint) => Promise<void>) | undefined;
  /** The relays being answered, with the height at which each came. */
  readonly #open = new Map<ServerResponse, bigint>();
  #step: Promise<void> = Promise.resolve();
  #pause: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly net: Devnet,
    private readonly path: RelayPath,
    private readonly logger: Logger,
  ) {
    subscribe(REQUESTS, this.#onRequest);
  }

  beforeBlock(): Promise<void> {
    this.#step = this.#prepare();
    return this.#step;
  }

  /** Runs `work` with the chain standing still, unless `work` itself mines. */
  still<T>(work: () => Promise<T>): Promise<T> {
    const { net, traffic } = this;
    const { mining } = net;
    net.setMining("on-demand");
    this.traffic = undefined;
    const result = this.#step.then(work).finally(() => {
      this.traffic = traffic;
      net.setMining(mining);
    });
    this.#pause = result.catch(() => {});
    return result;
  }

  async close(): Promise<void> {
    await this.#pause;
    this.net.setMining("on-demand");
    this.traffic = undefined;
    unsubscribe(REQUESTS, this.#onRequest);
    this.#open.clear();
    await this.#step;
  }

  async #prepare(): Promise<void> {
    const { net, logger } = this;
    const { height } = net;
    await this.traffic?.(height).catch((error) => logger.warn({ cause: messageOf(error) }, "a demo relay failed"));

    const start = sessionStartHeight(net.app.keepers.shared.paramsAt(net.app.context(), height), height);
    const late = (): ServerResponse[] =>
      [...this.#open].flatMap(([response, since]) => (since < start ? response : []));
    const deadline = performance.now() + PATIENCE_MS;
    while (late().length > 0 && performance.now() < deadline) await sleep(2);
    for (const response of late()) this.#open.delete(response);

    await this.path.miner?.caughtUp(height);
  }

  readonly #onRequest = (message: unknown): void => {
    const { response, socket } = message as { response: ServerResponse; socket: Socket };
    const { gatewayUrl, miner } = this.path;
    if (![gatewayUrl, miner?.urls[0]].includes(`http://127.0.0.1:${socket.localPort}`)) return;
    this.#open.set(response, this.net.height);
    response.once("close", () => this.#open.delete(response));
  };
}
