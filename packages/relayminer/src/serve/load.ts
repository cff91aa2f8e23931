import type { Limits } from "../options.js";
import { Refusal } from "../refusals.js";

/** The work in hand, over all listeners. Past a limit, more is refused at once and never queued. */
export class Load {
  relays = 0;
  #bytes = 0;
  #onIdle: (() => void) | undefined;

  constructor(private readonly limits: Limits) {}

  enter(): void {
    if (this.#onIdle) throw new Refusal("overloaded", "it is stopping");
    if (this.relays >= this.limits.relaysInFlight) throw new Refusal("overloaded");
    this.relays++;
  }

  /** Whether there is room for them. They are held either way, until `leave`. */
  hold(bytes: number): boolean {
    this.#bytes += bytes;
    return this.#bytes <= this.limits.bytesInFlight;
  }

  leave(bytes: number): void {
    this.#bytes -= bytes;
    if (--this.relays === 0) this.#onIdle?.();
  }

  /** Takes no more, and waits a while for the rest. */
  drain(timeoutMs: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, timeoutMs);
      this.#onIdle = () => {
        clearTimeout(timer);
        resolve();
      };
      if (this.relays === 0) this.#onIdle();
    });
  }
}
