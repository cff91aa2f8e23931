import type { Context, WarmUpTask } from "@satchel-chain/core";
import type { WiredModule } from "../chain/wire.js";

/** A node counts as idle once nobody has called it for this long. One that is catching up never is. */
const QUIET_MS = 2;

/** Runs the modules' warm-up tasks between calls, one for each turn of the event loop. */
export class WarmUp {
  readonly #modules: readonly WiredModule[];
  readonly #latest: () => Context;
  readonly #tasks = new Map<WiredModule, WarmUpTask[]>();
  #lastCall = 0;
  #isPaused = false;
  #isScheduled = false;

  constructor(modules: readonly WiredModule[], latest: () => Context) {
    this.#modules = modules.filter(({ module }) => module.warmUp);
    this.#latest = latest;
  }

  noteCall(): void {
    if (this.#tasks.size > 0) this.#lastCall = performance.now();
  }

  /** From FinalizeBlock until its commit, the time is the store's. */
  pause(): void {
    this.#isPaused = true;
  }

  afterCommit(): void {
    for (const owner of this.#modules) {
      this.#quietly(owner, (ctx) => {
        const tasks = [...(owner.module.warmUp?.(ctx, owner.ports) ?? [])];
        if (tasks.length > 0) this.#tasks.set(owner, tasks.reverse());
      });
    }
    this.#isPaused = false;
    this.noteCall();
    if (!this.#isScheduled && this.#tasks.size > 0) this.#wait();
  }

  #wait(): void {
    this.#isScheduled = true;
    setTimeout(this.#step, QUIET_MS).unref();
  }

  readonly #step = (): void => {
    const [next] = this.#tasks;
    this.#isScheduled = next !== undefined && !this.#isPaused;
    if (!next || this.#isPaused) return;
    if (performance.now() - this.#lastCall < QUIET_MS) {
      this.#wait();
      return;
    }
    const [owner, tasks] = next;
    this.#quietly(owner, (ctx) => tasks.pop()?.(ctx));
    if (tasks.length === 0) this.#tasks.delete(owner);
    setImmediate(this.#step);
  };

  #quietly(owner: WiredModule, work: (ctx: Context) => unknown): void {
    let ctx: Context | undefined;
    try {
      ctx = this.#latest();
      work(ctx.with({ logger: owner.logger }));
    } catch (error) {
      // Without a state, as once the store is closed, no other task could run either.
      if (!ctx) this.#tasks.clear();
      owner.logger.debug({ err: error }, "a warm-up task failed");
    }
  }
}
