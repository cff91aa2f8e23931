const POLL_MS = 0.5;
const MAX_CREDIT = 32;
/** A poll that catches a request earns 1. So polling goes on while about nine in ten do. */
const COST_OF_MISS = 8;
/** Out of credit, it tries again after this many answers. */
const REST = 200;

/**
 * Keeps the event loop turning for a moment after an answer, since waking a thread that sleeps takes a good part of a
 * CheckTx's time. It stops when that does not pay: if calls are far apart, or the caller is waiting for the same core.
 */
export class BurstPoller {
  #credit = -REST;
  #deadline: number | undefined;
  #isTurning = false;

  asked(now: number = performance.now()): void {
    if (this.#deadline === undefined) return;
    if (now <= this.#deadline) this.#credit = Math.min(this.#credit + 1, MAX_CREDIT);
    else this.#credit = this.#credit >= COST_OF_MISS ? this.#credit - COST_OF_MISS : -REST;
    this.#deadline = undefined;
  }

  /** Says whether it polls for the next request. */
  answered(now: number = performance.now()): boolean {
    if (this.#credit < 0) {
      if (++this.#credit === 0) this.#credit = COST_OF_MISS;
      return false;
    }
    this.#deadline = now + POLL_MS;
    if (!this.#isTurning) this.#turn();
    return true;
  }

  readonly #turn = (): void => {
    this.#isTurning = this.#deadline !== undefined && performance.now() < this.#deadline;
    if (this.#isTurning) setImmediate(this.#turn);
  };
}
