import { setImmediate as nextTurn } from "node:timers/promises";
import type { BlockTime, EmbeddedEngine } from "@satchel-chain/engine";

const MAX_INTERVAL = 2 ** 31 - 1;

/** Decides when blocks are made, and keeps them from coming between the steps of a revert or a load. */
export class Miner {
  readonly #engine: EmbeddedEngine;
  readonly #beforeBlock: (() => Promise<void> | void) | undefined;
  #mode: BlockTime = "on-demand";
  #queue: Promise<unknown> = Promise.resolve();
  #shared: Promise<void> | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** Goes up with each change of mode, so that a timer's block under way does not plan another. */
  #epoch = 0;

  constructor(engine: EmbeddedEngine, beforeBlock?: () => Promise<void> | void) {
    this.#engine = engine;
    this.#beforeBlock = beforeBlock;
  }

  get mode(): BlockTime {
    return this.#mode;
  }

  setMode(mode: BlockTime): void {
    const isInterval = typeof mode === "number" && mode >= 0 && mode <= MAX_INTERVAL;
    if (!isInterval && mode !== "on-demand" && mode !== "on-transaction") {
      throw new RangeError(`mining is "on-transaction", "on-demand" or 0 to ${MAX_INTERVAL} ms, not ${mode}`);
    }
    this.#mode = mode;
    this.#epoch++;
    clearTimeout(this.#timer);
    this.#engine.setBlockTime(mode === "on-transaction" ? mode : "on-demand");
    if (typeof mode === "number") this.#plan(mode, mode);
  }

  async mine(blocks: number): Promise<void> {
    if (!Number.isSafeInteger(blocks) || blocks < 0) throw new RangeError(`cannot mine ${blocks} blocks`);
    for (let left = blocks; left > 0; left--) await this.#block(() => true);
  }

  /** Other blocks count too, so it never overshoots. */
  async mineTo(height: bigint): Promise<void> {
    const isShort = (): boolean => this.#engine.height < height;
    while (isShort()) await this.#block(isShort);
  }

  /** One more block, shared by all who ask in this turn of the event loop. */
  nextBlock(): Promise<void> {
    const target = this.#engine.height + 1n;
    this.#shared ??= nextTurn().then(() => {
      this.#shared = undefined;
      return this.mineTo(target);
    });
    return this.#shared;
  }

  /** Runs `work` while no block is made. */
  paused<T>(work: () => Promise<T>): Promise<T> {
    return this.#inTurn(() => {
      this.#engine.setBlockTime("on-demand");
      return work().finally(() => this.setMode(this.#mode));
    });
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => {});
    return result;
  }

  async #block(isWanted: () => boolean): Promise<void> {
    await this.#inTurn(async () => {
      if (isWanted()) await this.#beforeBlock?.();
      if (isWanted()) await this.#engine.produceBlock();
    });
    // Blocks in memory never wait for I/O, and a long run of them would starve everything else.
    await nextTurn();
  }

  #plan(interval: number, delay: number): void {
    const epoch = this.#epoch;
    const isCurrent = (): boolean => epoch === this.#epoch;
    const tick = (): void => {
      const due = performance.now() + interval;
      this.#block(isCurrent).then(
        () => isCurrent() && this.#plan(interval, due - performance.now()),
        // The chain has halted or been closed, which the engine reports.
        () => {},
      );
    };
    if (delay > 0) this.#timer = setTimeout(tick, delay);
    else tick();
  }
}
