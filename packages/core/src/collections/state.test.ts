import fc from "fast-check";
import { expect, test } from "vitest";
import { bareContext } from "../../test/context.js";
import { make } from "../codec/index.js";
import { gasMeter } from "../gas.js";
import { PageRequestSchema } from "../gen/cosmos.base.query.v1beta1.js";
import { CoinSchema } from "../gen/cosmos.base.v1beta1.js";
import { createMemo } from "../memoize.js";
import * as keys from "./keys.js";
import { defineState } from "./state.js";

const state = defineState("test");
const wallets = state.map(1, keys.uint64, CoinSchema);
const byDenom = wallets.index(2, keys.string, ({ denom }) => (denom ? [denom] : []));
const pairs = state.set(3, keys.tuple(keys.string, keys.uint64));
const counter = state.sequence(4);

function withWallets(count: number, caching = true) {
  const ctx = bareContext(caching);
  for (let i = 0n; i < count; i++) wallets.set(ctx, i, { denom: i % 2n ? "odd" : "even", amount: `${i}` });
  return ctx;
}

test("a prefix serves one collection", () => {
  expect(() => state.sequence(2)).toThrow("test: prefix 2 is used by two collections");
});

test("an index always lists what a scan would find", () => {
  const change = fc.tuple(fc.bigInt(0n, 5n), fc.constantFrom("a", "b", "", undefined));
  const property = fc.property(fc.array(change), (changes) => {
    const ctx = bareContext();
    for (const [key, denom] of changes)
      denom === undefined ? wallets.delete(ctx, key) : wallets.set(ctx, key, { denom });
    const all = [...wallets.entries(ctx)];
    const scan = (denom: string) => all.filter(([, value]) => value.denom === denom);
    expect([...byDenom.entries(ctx)]).toEqual([...scan("a"), ...scan("b")]);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  [{ prefix: ["b"] }, "b1 b255"],
  [{ to: ["b"] }, "a1 b1 b255"],
  [{ before: ["b", 255n] }, "a1 b1"],
  [{ from: ["b", 2n], reverse: true }, "bb1 b255"],
  [{ prefix: ["b"], to: ["a"] }, ""],
] as const)("range %#", (range, found) => {
  const ctx = bareContext();
  for (const key of [
    ["a", 1n],
    ["b", 1n],
    ["b", 255n],
    ["bb", 1n],
  ] as const)
    pairs.add(ctx, key);
  expect([...pairs.keys(ctx, range)].map((key) => key.join("")).join(" ")).toBe(found);
});

test.each([
  [{}, "01234", 5n, false],
  [{ limit: 2n }, "01", 0n, true],
  [{ limit: 2n, offset: 3n, countTotal: true }, "34", 5n, false],
  [{ limit: 2n, reverse: true }, "43", 0n, true],
])("page %#", (request, amounts, total, hasNext) => {
  const { items, pagination } = wallets.page(withWallets(5), make(PageRequestSchema, request));
  expect([items.map(({ amount }) => amount).join(""), pagination.total, pagination.nextKey.length > 0]).toEqual([
    amounts,
    total,
    hasNext,
  ]);
});

test.each([
  [{ offset: 1n }, "24", 3n, false],
  [{ offset: 5n }, "", 5n, false],
  [{ offset: 6n }, "", 0n, false],
  [{ limit: 2n, countTotal: true }, "02", 4n, true],
])("a raw offset counts entries that the filter refuses %#", (request, amounts, total, hasNext) => {
  const options = { filter: ({ denom }) => denom === "even", rawOffset: true };
  const { items, pagination } = wallets.page(withWallets(5), make(PageRequestSchema, request), options);
  expect(items.map(({ amount }) => amount).join("")).toBe(amounts);
  expect([pagination.total, pagination.nextKey.length > 0]).toEqual([total, hasNext]);
});

test.each([false, true])("page keys lead through a filtered list once (reverse: %s)", (reverse) => {
  const ctx = withWallets(9);
  const seen: string[] = [];
  let key: Uint8Array = new Uint8Array();
  do {
    const page = wallets.page(ctx, make(PageRequestSchema, { key, limit: 2n, reverse }), {
      filter: ({ denom }) => denom === "even",
    });
    seen.push(...page.items.map(({ amount }) => amount));
    key = page.pagination.nextKey;
  } while (key.length > 0);
  expect(seen.join("")).toBe(reverse ? "86420" : "02468");
});

test("a failed attempt leaves no write and no event, and a stored value cannot be changed in place", () => {
  const ctx = withWallets(1);
  const failing = () =>
    ctx.attempt((trial) => {
      counter.next(trial);
      trial.emitEvent("counted", {});
      wallets.get(trial, 0n)!.amount = "1000";
    });
  expect(failing).toThrow(TypeError);
  expect([counter.peek(ctx), ctx.events, wallets.get(ctx, 0n)?.amount]).toEqual([0n, [], "0"]);
});

test("access stops when the gas is spent", () => {
  const ctx = withWallets(1).with({ gas: gasMeter(100) });
  expect(() => wallets.get(ctx, 0n)).toThrow(expect.objectContaining({ code: 11, fatal: true }));
});

test.each([
  [true, 2],
  [false, 4],
])("with caching %s a memo computes %i times, for the same results and gas", (caching, computations) => {
  const ctx = withWallets(3, caching);
  const memo = createMemo<number>(10);
  let computed = 0;
  const count = () => {
    const gas = gasMeter();
    const found = memo(ctx.with({ gas }), "all", (inner) => {
      computed++;
      return [...wallets.keys(inner)].length;
    });
    return [found, gas.used];
  };
  const first = count();
  counter.next(ctx);
  expect([count(), count()]).toEqual([first, first]);
  wallets.delete(ctx, 0n);
  expect([first[0], count()[0], computed]).toEqual([3, 2, computations]);
});

test("a memo keeps a result that blocks go on using, and drops one that they do not", () => {
  const ctx = withWallets(0, true);
  const memo = createMemo<bigint>(10);
  const madeAt = (key: string, height: bigint) =>
    memo(ctx.with({ block: { ...ctx.block, height } }), key, () => height);
  madeAt("left", 0n);
  for (let height = 0n; height <= 250n; height += 50n) madeAt("used", height);
  expect([madeAt("used", 251n), madeAt("left", 251n)]).toEqual([0n, 251n]);
});
