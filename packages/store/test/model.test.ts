import fc from "fast-check";
import { expect, test } from "vitest";
import { Branch, MultiStore, type MultiStoreOptions } from "../src/index.js";
import {
  anyKey,
  anyRange,
  anyValue,
  expectedIn,
  listed,
  type Model,
  put,
  revisionChecker,
  tempDir,
} from "./support.js";

const NAMES = ["a", "b"];

const block = fc.record({
  writes: fc.array(fc.tuple(fc.constantFrom(...NAMES), anyKey, anyValue), { maxLength: 40, size: "max" }),
  after: fc.constantFrom("nothing", "nothing", "nothing", "rollback", "reopen", "compact"),
  back: fc.nat(4),
  key: anyKey,
  range: anyRange,
});

test.each([
  { title: "in memory", numRuns: 30, options: (): MultiStoreOptions => ({}) },
  { title: "with no cache", numRuns: 30, options: () => ({ cacheSize: 0, pruning: { keepRecent: 0, interval: 1 } }) },
  {
    title: "with a small cache",
    numRuns: 30,
    options: () => ({ cacheSize: 9000, pruning: { keepRecent: 3, interval: 2 } }),
  },
  {
    title: "on disk",
    numRuns: 8,
    options: () => ({ dir: tempDir(), cacheSize: 9000, pruning: { keepRecent: 2, interval: 3 } }),
  },
])("every version reads as a map does, $title", async ({ numRuns, options }) => {
  const property = fc.asyncProperty(fc.array(block, { maxLength: 25, size: "max" }), async (blocks) => {
    const settings: MultiStoreOptions = options();
    let store = await MultiStore.open(settings);
    // It neither prunes, forgets nor restarts, so the hashes show that none of those changes a result.
    const plain = await MultiStore.open();
    const models = new Map<bigint, Map<string, Model>>();
    const checkRevisions = revisionChecker();
    for (const { writes, after, back, key, range } of blocks) {
      const branch = new Branch(store.view());
      const next = new Map(NAMES.map((name) => [name, new Map(models.get(store.version)?.get(name))]));
      for (const [name, key, value] of writes)
        for (const to of [branch.store(name), next.get(name)!]) put(to, key, value);
      checkRevisions(branch.store("a"));
      const height = store.version + 1n;
      expect(store.stage(height, branch.changes())).toEqual(plain.stage(height, branch.changes()));
      await Promise.all([store.commit(), plain.commit()]);
      models.set(height, next);

      const past = height - BigInt(back) < store.earliestVersion ? store.earliestVersion : height - BigInt(back);
      if (after === "rollback") await Promise.all([store.rollback(past), plain.rollback(past)]);
      if (after === "compact") await store.compact();
      if (after === "reopen" && settings.dir) {
        await store.close();
        store = await MultiStore.open(settings);
      }

      expect(store.appHash).toEqual(plain.appHash);
      for (const version of [store.version, past]) {
        const stores = [...models.get(version)!];
        expect(store.storeNames(version)).toEqual(stores.filter(([, model]) => model.size).map(([name]) => name));
        for (const [name, model] of stores) {
          const reader = store.view(version).store(name);
          for (const probe of [key, "a", "b", "\xff"]) expect(reader.get(probe)).toEqual(model.get(probe));
          expect(listed(reader.iterate(range))).toEqual(expectedIn(model, range));
          checkRevisions(reader);
        }
      }
    }
    await store.close();
  });
  await fc.assert(property, { seed: 2, numRuns });
});
