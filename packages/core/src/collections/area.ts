import type { Context } from "../context.js";
import { STORE_GAS } from "../gas.js";
import type { EncodedRange } from "./range.js";

/** The keys of one store that begin with one byte. All access goes through here, and pays for gas. */
export class Area {
  readonly store: string;
  readonly prefix: number;
  /** The prefix as a key. */
  readonly base: string;

  constructor(store: string, prefix: number) {
    this.store = store;
    this.prefix = prefix;
    this.base = String.fromCharCode(prefix);
  }

  get(ctx: Context, key: string): Uint8Array | undefined {
    ctx.onRead?.(this.store, this.prefix);
    const value = ctx.store(this.store).get(key);
    ctx.gas.consume(STORE_GAS.read + STORE_GAS.readByte * (key.length + (value?.length ?? 0)), "read");
    return value;
  }

  set(ctx: Context, key: string, value: Uint8Array): void {
    ctx.gas.consume(STORE_GAS.write + STORE_GAS.writeByte * (key.length + value.length), "write");
    ctx.store(this.store).set(key, value);
  }

  delete(ctx: Context, key: string): void {
    ctx.gas.consume(STORE_GAS.delete, "delete");
    ctx.store(this.store).delete(key);
  }

  *iterate(ctx: Context, range: EncodedRange): Generator<readonly [string, Uint8Array]> {
    ctx.onRead?.(this.store, this.prefix);
    ctx.gas.consume(STORE_GAS.step, "iterate");
    if (range.start >= range.end) return;
    for (const entry of ctx.store(this.store).iterate(range)) {
      ctx.gas.consume(STORE_GAS.step + STORE_GAS.readByte * (entry[0].length + entry[1].length), "iterate");
      yield entry;
    }
  }
}
