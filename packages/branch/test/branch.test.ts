import fc from "fast-check";
import { expect, test } from "vitest";
import { Branch, emptyState } from "../src/index.js";
import { anyKey, anyRange, anyValue, expectedIn, listed, type Model, put, revisionChecker } from "./model.js";

const one = Uint8Array.of(1);

const step = fc.record({
  kind: fc.constantFrom("put", "put", "put", "put", "open", "write", "drop", "iterate", "revision"),
  depth: fc.nat(3),
  key: anyKey,
  value: anyValue,
  range: anyRange,
});

test("nested branches behave as layers of maps, whichever layer is written", () => {
  const property = fc.property(fc.array(step, { maxLength: 150, size: "max" }), (steps) => {
    const layers = [{ branch: new Branch(emptyState), writes: new Map<string, Uint8Array | undefined>() }];
    const checkRevisions = revisionChecker();
    const unread: [Iterable<readonly [string, Uint8Array]>, string[]][] = [];
    for (const { kind, depth, key, value, range } of steps) {
      const at = Math.min(depth, layers.length - 1);
      const { branch, writes } = layers[at]!;
      const store = branch.store("s");
      if (kind === "put") {
        put(store, key, value);
        writes.set(key, value);
      } else if (kind === "open") layers.push({ branch: layers.at(-1)!.branch.branch(), writes: new Map() });
      else if (kind === "drop") layers.length = Math.max(1, at);
      else if (kind === "revision") for (const layer of layers) checkRevisions(layer.branch.store("s"));
      else if (kind === "write" && at > 0) {
        branch.write();
        for (const write of writes) layers[at - 1]!.writes.set(...write);
        writes.clear();
      } else {
        const model: Model = new Map();
        for (const layer of layers.slice(0, at + 1)) for (const write of layer.writes) put(model, ...write);
        expect(store.get(key)).toBe(model.get(key));
        unread.push([store.iterate(range), expectedIn(model, range)]);
      }
    }
    for (const [entries, expected] of unread) expect(listed(entries)).toEqual(expected);
    const { branch, writes } = layers[0]!;
    expect(branch.changes().get("s") ?? []).toEqual([...writes].sort(([a], [b]) => (a < b ? -1 : 1)));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("thousands of writes stay in order when iteration comes between them", () => {
  const store = new Branch(emptyState).store("s");
  const model: Model = new Map();
  for (let i = 0; i < 3000; i++) {
    const key = `k${(i * 7919) % 2003}`;
    for (const target of [store, model]) put(target, key, i % 5 ? one : undefined);
    const range = { start: `k${i % 700}`, end: `k${(i * 3) % 1000}`, reverse: i % 2 === 0 };
    const entries = store.iterate(range);
    if (i % 37 === 0) expect(listed(entries)).toEqual(expectedIn(model, range));
  }
  expect(listed(store.iterate())).toEqual(expectedIn(model));
});

test("a walk sees what was written outside the ranges that were walked before", () => {
  const store = new Branch(emptyState).store("s");
  const model: Model = new Map();
  const stem = "k".repeat(60);
  for (let length = stem.length; length >= 0; length--) {
    for (let i = 1; i <= stem.length; i++) {
      for (const target of [store, model]) put(target, `${stem.slice(0, i)}/${length % 3}`, i % 7 ? one : undefined);
    }
    const range = { start: `${stem.slice(0, length)}/`, end: `${stem.slice(0, length)}l` };
    expect(listed(store.iterate(range))).toEqual(expectedIn(model, range));
  }
});

test("a revision is inherited, renewed by a write and carried over", () => {
  const block = new Branch(emptyState);
  block.store("s").set("\x01a", one);
  const before = block.store("s").revision(1);
  const tx = block.branch();
  tx.store("s").set("\x02a", one);
  expect(tx.store("s").revision(1)).toBe(before);
  tx.store("s").set("\x01b", one);
  const after = tx.store("s").revision(1);
  expect(after).not.toBe(before);
  expect(block.store("s").revision(1)).toBe(before);
  tx.write();
  expect(block.store("s").revision(1)).toBe(after);
});

test("changes list the written stores in order", () => {
  const branch = new Branch(emptyState);
  for (const name of ["b", "a"]) branch.store(name).delete("k");
  branch.store("read").get("k");
  expect([...branch.changes().keys()]).toEqual(["a", "b"]);
});

test("misuse is refused", () => {
  const branch = new Branch(emptyState);
  expect(() => branch.store("s").set("", one)).toThrow("one or more bytes");
  expect(() => branch.store("s").set("k", undefined as never)).toThrow("must be bytes");
  expect(() => branch.write()).toThrow("only a branch of a branch");
  const child = branch.branch();
  expect(() => child.atomically(() => child.write())).toThrow("within its own atomically");
});

type Deed = { key: string; value: Uint8Array | undefined; viaChild: boolean } | { deeds: Deed[]; fails: boolean };

test("work that fails leaves no trace, however it is nested", () => {
  const { deed } = fc.letrec<{ deed: Deed }>((tie) => ({
    deed: fc.oneof(
      { maxDepth: 3 },
      fc.record({ key: anyKey, value: anyValue, viaChild: fc.boolean() }),
      fc.record({ deeds: fc.array(tie("deed"), { maxLength: 8 }), fails: fc.boolean() }),
    ),
  }));
  const property = fc.property(fc.array(deed, { maxLength: 30, size: "max" }), (all) => {
    const branch = new Branch(emptyState);
    const store = branch.store("s");
    const checkRevisions = revisionChecker();
    let writes = new Map<string, Uint8Array | undefined>();
    function run(each: Deed): void {
      if ("key" in each) {
        const target = each.viaChild ? branch.branch() : branch;
        put(target.store("s"), each.key, each.value);
        if (each.viaChild) target.write();
        writes.set(each.key, each.value);
      } else if (each.fails) {
        const before = new Map(writes);
        const revisions = () => [...writes.keys()].map((key) => store.revision(key.charCodeAt(0)));
        const revisionsBefore = revisions();
        const work = () => {
          each.deeds.forEach(run);
          throw new RangeError("undo it");
        };
        expect(() => branch.atomically(work)).toThrow("undo it");
        writes = before;
        expect(revisions()).toEqual(revisionsBefore);
      } else branch.atomically(() => each.deeds.forEach(run));
      const model: Model = new Map();
      for (const write of writes) put(model, ...write);
      expect(listed(store.iterate())).toEqual(expectedIn(model));
      checkRevisions(store);
    }
    all.forEach(run);
    expect(branch.changes().get("s") ?? []).toEqual([...writes].sort(([a], [b]) => (a < b ? -1 : 1)));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("ranges over many writes are right whether the writes are searched or sorted", () => {
  const key = fc.stringMatching(/^k[a-d]{1,4}$/);
  const write = fc.tuple(key, anyValue);
  const walk = fc.record({ start: key, end: key, reverse: fc.boolean() }, { requiredKeys: [] });
  const rounds = fc.array(fc.tuple(fc.array(write, { minLength: 40, maxLength: 80 }), walk), { minLength: 14 });
  const property = fc.property(rounds, (steps) => {
    const store = new Branch(emptyState).store("s");
    const model: Model = new Map();
    for (const [writes, range] of steps) {
      for (const [at, value] of writes) for (const target of [store, model]) put(target, at, value);
      expect(listed(store.iterate(range))).toEqual(expectedIn(model, range));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});
