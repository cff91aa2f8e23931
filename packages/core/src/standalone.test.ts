import { expect, test } from "vitest";
import { type Context, defineModule, defineState, keeperOf, memoryContext, values } from "./index.js";

const state = defineState("shop");
const takings = state.item(1, values.bigint);
const shop = defineModule({
  name: "shop",
  manifest: { name: "shop", version: "1.0.0" },
  consensusVersion: 1,
  state,
  settings: { markup: 2n },
  ports: { prices: ["of", "list"] },
  keeper: (ports) => ({
    sell: (ctx: Context, item: string) => takings.set(ctx, ports.prices.of(item) * ports.settings.markup),
    list: () => ports.prices.list(),
  }),
});

test("a keeper works alone, with its settings, the ports that it was given, and gas", () => {
  const ctx = memoryContext();
  keeperOf(shop, { prices: { of: () => 21n } }).sell(ctx, "hat");
  expect([takings.get(ctx.unmetered()), ctx.gas.used]).toEqual([42n, 2090]);
});

test("a port may be an object with private fields", () => {
  class Prices {
    #each = 5n;
    list() {
      return [this.#each];
    }
  }
  expect(keeperOf(shop, { prices: new Prices() }).list()).toEqual([5n]);
});

test("what is missing is named", () => {
  expect(() => keeperOf(shop).list()).toThrow("shop's keeper was made without prices.list");
  const ctx = memoryContext();
  expect(() => ctx.chain.dispatch(ctx, undefined)).toThrow("need a chain");
});
