/**
 * When blocks are made: every so many milliseconds (0 is as fast as the event loop turns),
 * as soon as a transaction waits, or only when `produceBlock` is called.
 */
export type BlockTime = number | "on-transaction" | "on-demand";

export interface Producer {
  /** Never rejects. */
  produce(): Promise<void>;
  /** Whether a block is needed now, for a chain that makes no empty ones. */
  hasWork(): boolean;
  /** Milliseconds until the chain may start. */
  startsIn(): number;
}

const MAX_TIMER = 2 ** 31 - 1;

export function checkBlockTime(blockTime: BlockTime): void {
  if (blockTime === "on-transaction" || blockTime === "on-demand") return;
  if (typeof blockTime === "number" && blockTime >= 0 && blockTime <= MAX_TIMER) return;
  throw new RangeError(`blockTime must be 0 to ${MAX_TIMER} ms, "on-transaction" or "on-demand", not ${blockTime}`);
}

export class Scheduler {
  readonly #producer: Producer;
  #blockTime: BlockTime = "on-demand";
  #lastStart = Number.NEGATIVE_INFINITY;
  #producing = false;
  #cancel: (() => void) | undefined;

  constructor(producer: Producer) {
    this.#producer = producer;
  }

  get blockTime(): BlockTime {
    return this.#blockTime;
  }

  setBlockTime(blockTime: BlockTime): void {
    checkBlockTime(blockTime);
    this.#blockTime = blockTime;
    this.#cancel?.();
    this.#cancel = undefined;
    this.wake();
  }

  /** Plans the next block, unless one is planned or under way. */
  wake(): void {
    const blockTime = this.#blockTime;
    if (this.#cancel || this.#producing || !this.#wanted()) return;
    const due = typeof blockTime === "number" ? this.#lastStart + blockTime - performance.now() : 0;
    // The clock may be moved, so a wait for the genesis time looks at it again every second.
    const delay = Math.max(due, Math.min(this.#producer.startsIn(), 1000));
    if (delay > 0) {
      const timer = setTimeout(this.#run, delay);
      this.#cancel = () => clearTimeout(timer);
    } else {
      const immediate = setImmediate(this.#run);
      this.#cancel = () => clearImmediate(immediate);
    }
  }

  #wanted(): boolean {
    return this.#blockTime === "on-transaction" ? this.#producer.hasWork() : this.#blockTime !== "on-demand";
  }

  readonly #run = async (): Promise<void> => {
    this.#cancel = undefined;
    if (this.#wanted() && this.#producer.startsIn() <= 0) {
      this.#producing = true;
      this.#lastStart = performance.now();
      await this.#producer.produce();
      this.#producing = false;
    }
    this.wake();
  };
}
