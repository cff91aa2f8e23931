import type { Context } from "@satchel-chain/core";
import { BoundedCache, bytesToBinary } from "@satchel-chain/crypto";
import type { StateView } from "@satchel-chain/store";
import type { Ledger } from "./ledger.js";

const CACHED_BYTES = 8 << 20;
/** A larger one would push out many that are asked for more often. */
const MAX_ANSWER_BYTES = 256 << 10;
const MAX_REQUEST_BYTES = 256;
/** With its key. */
const ENTRY_BYTES = 768;

interface Latest {
  readonly view: StateView;
  readonly ctx: Context;
  readonly answers: BoundedCache<string, Uint8Array>;
}

/** The modules' answers since the last block. Between two blocks, many clients ask for the same sessions and parameters. */
export class Answers {
  readonly #ledger: Ledger;
  #latest: Latest | undefined;

  constructor(ledger: Ledger) {
    this.#ledger = ledger;
  }

  /** `answer` must read nothing but its context. It throws for a height that cannot be read, and no error is kept. */
  get(
    { path, data, height }: { path: string; data: Uint8Array; height: bigint },
    answer: (ctx: Context) => Uint8Array,
  ): { value: Uint8Array; height: bigint } {
    const latest = data.length <= MAX_REQUEST_BYTES ? this.#latestAt(height) : undefined;
    if (!latest?.ctx.chain.caching) {
      const ctx = this.#ledger.at("query", height);
      return { value: answer(ctx), height: ctx.height };
    }
    const key = `${path} ${bytesToBinary(data)}`;
    let value = latest.answers.get(key);
    if (!value) {
      value = answer(latest.ctx.scratch());
      if (value.length <= MAX_ANSWER_BYTES) latest.answers.set(key, value);
    }
    // A caller in this process may change what it gets.
    return { value: new Uint8Array(value), height: latest.ctx.height };
  }

  #latestAt(height: bigint): Latest | undefined {
    const { store } = this.#ledger;
    if (store.version === 0n || (height !== 0n && height !== store.version)) return undefined;
    const view = store.view();
    if (this.#latest?.view !== view) {
      const answers = new BoundedCache<string, Uint8Array>(CACHED_BYTES, ({ length }) => ENTRY_BYTES + length);
      this.#latest = { view, ctx: this.#ledger.at("query"), answers };
    }
    return this.#latest;
  }
}
