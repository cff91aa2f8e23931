import { setImmediate } from "node:timers/promises";
import { concatBytes, sha256, utf8ToBytes } from "@satchel-chain/crypto";
import { expect, test } from "vitest";
import { MemoryDatabase } from "../src/db/memory.js";
import { History } from "../src/history.js";
import { Branch, type ChangeSet, MultiStore } from "../src/index.js";
import { Staged } from "../src/staged.js";
import type { Node } from "../src/tree/node.js";
import { weightOf } from "../src/tree/node-cache.js";
import { commitBlock, commitSeededBlock, dump, listed, openStore, seededStore, tempDir } from "./support.js";

const one = Uint8Array.of(1);
const setting = (key: string, name = "s"): ChangeSet => new Map([[name, [[key, one]]]]);
const bytes = (...values: number[]) => Uint8Array.from(values);

test("the app hash is the SDK's, without the empty stores", async () => {
  const store = await openStore();
  expect([store.version, store.earliestVersion, store.appHash]).toEqual([0n, 0n, sha256(bytes())]);
  const root = sha256(concatBytes(bytes(0, 2, 2, 1), utf8ToBytes("k"), bytes(32), sha256(one)));
  const leaf = (name: string) => sha256(concatBytes(bytes(0, 1), utf8ToBytes(name), bytes(32), sha256(root)));
  const inner = (left: Uint8Array, right: Uint8Array) => sha256(concatBytes(bytes(1), left, right));
  const changes = new Map([...["a", "b", "c"].flatMap((name) => [...setting("k", name)]), ["d", [["k", undefined]]]]);
  expect(store.stage(1n, changes as ChangeSet)).toEqual(inner(inner(leaf("a"), leaf("b")), leaf("c")));
});

test("the first version may be any height, and staging again replaces what was staged", async () => {
  const store = await openStore();
  const height = 2n ** 52n + 1n;
  store.stage(5n, setting("dropped"));
  const appHash = store.stage(height, setting("kept"));
  expect(store.view().store("s").get("kept")).toBeUndefined();
  await store.commit();
  store.stage(height + 1n, new Map());
  await store.commit();
  expect([store.version, store.earliestVersion, store.appHash]).toEqual([height + 1n, height, appHash]);
  expect(dump(store, height)).toEqual([["s", "kept=01"]]);
});

test.each<[string, (store: MultiStore) => unknown, string]>([
  ["a future version", (store) => store.view(7n), "version 7 does not exist yet; the latest is 6"],
  ["a pruned version", (store) => store.view(3n), "the earliest is 4"],
  ["a rollback to a pruned version", (store) => store.rollback(3n), "the earliest is 4"],
  ["a gap", (store) => store.stage(8n, new Map()), "the next one is 7"],
  ["an empty key", (store) => store.stage(7n, setting("")), "is empty"],
  ["a key that is not bytes", (store) => store.stage(7n, setting("k€", "bank")), "above 255"],
  ["a bad store name", (store) => store.stage(7n, setting("k", "")), "no store name"],
  ["a commit of nothing", (store) => store.commit(), "nothing is staged"],
  ["a proof in an empty store", (store) => store.prove("none", "k"), "is empty"],
])("%s is refused and changes nothing", async (_, act, message) => {
  const store = await seededStore(6, { pruning: { keepRecent: 2, interval: 3 } });
  await expect(async () => act(store)).rejects.toThrow(message);
  await commitSeededBlock(store);
  expect(store.appHash).toEqual((await seededStore(7)).appHash);
});

test("bad options, overlapping writes and use after closing are refused", async () => {
  await expect(MultiStore.open({ cacheSize: -1 })).rejects.toThrow("cacheSize must be");
  const store = await seededStore(1);
  const commit = commitSeededBlock(store);
  expect(() => store.stage(2n, new Map())).toThrow("under way");
  await Promise.all([store.close(), commit]);
  expect(store.version).toBe(2n);
  expect(() => store.view()).toThrow("closed");
});

test("a view keeps to its version, until that is rolled back or pruned", async () => {
  const store = await seededStore(1, { pruning: { keepRecent: 3, interval: 1 } });
  const first = store.view().store("bank");
  const expected = listed(first.iterate());
  await commitSeededBlock(store);
  const second = store.view().store("bank");
  await store.rollback(1n);
  await commitSeededBlock(store, 9);
  expect(listed(first.iterate())).toEqual(expected);
  expect(() => second.get("k1")).toThrow("version 2 was rolled back");
  for (let i = 0; i < 3; i++) await commitSeededBlock(store);
  expect(() => [...first.iterate()]).toThrow("version 1 was pruned");
});

test("a revision lasts across commits while its keys are unchanged", async () => {
  const store = await openStore();
  const branch = new Branch(store.view());
  branch.store("s").set("\x01", one);
  const revision = branch.store("s").revision(1);
  store.stage(1n, branch.changes());
  await store.commit();
  await commitBlock(store, (next) => next.store("s").set("\x02", one));
  expect([1n, 2n].map((version) => store.view(version).store("s").revision(1))).toEqual([revision, revision]);
  await commitBlock(store, (next) => next.store("s").delete("\x01"));
  expect(store.view().store("s").revision(1)).not.toBe(revision);
});

test("values of any size come back whole", async () => {
  const store = await openStore({ cacheSize: 0 });
  const values = [0, 64, 65, 4000, 4096, 9000, 1 << 20].map((size) => Uint8Array.from({ length: size }, (_, i) => i));
  await commitBlock(store, (branch) => {
    for (const value of values) branch.store("s").set(`${value.length}`, value);
  });
  for (const value of values) expect(sha256(store.view().store("s").get(`${value.length}`)!)).toEqual(sha256(value));
});

test("the nodes in memory stay within the budget", async () => {
  const cacheSize = 100_000;
  const db = new MemoryDatabase();
  const history = new History(db, cacheSize);
  const held = (link: Node | number): number =>
    typeof link === "number" ? 0 : weightOf(link) + held(link.left) + held(link.right);
  for (let version = 1; version <= 20; version++) {
    const writes = Array.from({ length: 200 }, (_, i) => [`k${(i * 31 + version * 977) % 3000}`, one] as const);
    const staged = new Staged(db, history.nodes, history.latest.commit, version, new Map([["s", writes]]));
    const { batch, commit } = staged.save();
    await batch.write({ sync: true });
    staged.publish();
    history.advance(commit, 1, staged.changes);
    expect([...history.latest.store("s").iterate()].length).toBeGreaterThanOrEqual(200);
    const bytes = held(history.nodes.root(commit.roots.get("s")!));
    expect(bytes).toBeLessThan(cacheSize);
    expect(bytes).toBeGreaterThan(cacheSize / 4);
  }
});

test.each([0, 1, 3, 50])(
  "a commit %i turns after staging stores the same, and nothing of a dropped try",
  async (turns) => {
    const block = (name: string): ChangeSet =>
      new Map([["s", Array.from({ length: 1500 }, (_, i) => [`${name}${1000 + i}`, one] as const)]]);
    const dir = tempDir();
    const store = await openStore({ dir });
    for (const name of ["dropped", "kept"]) {
      store.stage(1n, block(name));
      for (let turn = 0; turn < turns; turn++) await setImmediate();
    }
    await store.commit();
    store.stage(2n, block("uncommitted"));
    await setImmediate();
    await store.close();

    const [reopened, reference] = [await openStore({ dir }), await openStore()];
    expect([reopened.version, reopened.appHash]).toEqual([1n, reference.stage(1n, block("kept"))]);
    await reference.commit();
    expect(dump(reopened)).toEqual(dump(reference));
  },
);
