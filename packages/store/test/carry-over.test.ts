import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import type { MultiStore, StoreContent } from "../src/index.js";
import { commitBlock, commitSeededBlock, dump, openStore, seededStore, tempDir } from "./support.js";

const signed = new Uint8Array(32).fill(7);

function contentOf(store: MultiStore): StoreContent[] {
  return store.storeNames().map((name) => {
    const entries = [...store.view().store(name).iterate()];
    return { name, size: entries.length, entries };
  });
}

test("mounted stores count in the app hash while they are empty, and have pocketd's proofs", async () => {
  const store = await openStore();
  const changes = new Map([["bank", [["a", Uint8Array.of(1)] as const]]]);
  expect(store.stage(1n, changes)).not.toEqual(store.stage(1n, changes, ["bank", "ibc"]));
  await store.commit();
  expect(store.storeNames()).toEqual(["bank"]);
  expect(store.prove("bank", "a")).toHaveLength(2);
  const [absence, root] = store.prove("ibc", "\x01\x02").map(({ data }) => Buffer.from(data).toString("hex"));
  expect(absence).toBe("12040a020102");
  expect(root).toContain(createHash("sha256").digest("hex"));
  expect(() => store.prove("other", "a")).toThrow("not in the app hash");
  expect(store.stage(2n, new Map(), ["bank", "ibc"])).toEqual(store.appHash);
});

test("changedKeys names what a version wrote and deleted, and nothing else", async () => {
  const blocks = fc.array(fc.dictionary(fc.constantFrom(..."abcdefghijklmnop"), fc.boolean()), { maxLength: 8 });
  const property = fc.asyncProperty(blocks, async (list) => {
    const store = await openStore();
    await commitBlock(store, () => {});
    for (const writes of list) {
      const before = store.view().store("s");
      const keys = Object.keys(writes).sort();
      const expected = keys.filter((key) => writes[key] || before.get(key));
      const changes = keys.map((key) => [key, writes[key] ? Uint8Array.of(1) : undefined] as const);
      store.stage(store.version + 1n, new Map([["s", changes]]));
      await store.commit();
      expect(store.changedKeys(store.version).get("s") ?? []).toEqual(expected);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test("a version that is carried over whole leads to the same app hashes, whatever came before it", async () => {
  const source = await seededStore(5);
  const dir = tempDir();
  const [bare, withPast] = [await openStore(), await seededStore(4, { dir })];
  for (const store of [bare, withPast]) {
    await store.carryOverWhole(5n, signed, contentOf(source));
    expect([store.appHash, dump(store)]).toEqual([signed, dump(source)]);
    for (let i = 0; i < 3; i++) await commitSeededBlock(store);
  }
  expect(withPast.appHash).toEqual(bare.appHash);
  expect(dump(withPast, 4n)).toEqual(dump(source, 4n));

  await withPast.close();
  const pruned = await openStore({ dir, pruning: { keepRecent: 0, interval: 1 } });
  for (const store of [bare, pruned]) await commitSeededBlock(store);
  await pruned.compact();
  expect(dump(pruned)).toEqual(dump(bare));
});

test("a carried version keeps its app hash, and has neither proofs nor a snapshot", async () => {
  const store = await openStore();
  store.stage(1n, new Map([["bank", [["a", Uint8Array.of(1)] as const]]]));
  await store.carryOver(signed);
  await commitBlock(store, () => {});
  expect(store.appHashAt(1n)).toEqual(signed);
  expect(() => store.prove("bank", "a", 1n)).toThrow("carried over");
  await expect(store.exportSnapshot(1n, () => {})).rejects.toThrow("carried over");
  expect(store.prove("bank", "a", 2n)).toHaveLength(2);
});

test.each([
  [1, "ab"],
  [3, "ab"],
  [2, "ba"],
])("a store of %d entries with the keys %j is refused, and nothing changes", async (size, keys) => {
  const store = await openStore();
  const entries = [...keys].map((key) => [key, Uint8Array.of(1)] as const);
  await expect(store.carryOverWhole(1n, signed, [{ name: "s", size, entries }])).rejects.toThrow("ascending order");
  expect(store.version).toBe(0n);
});
