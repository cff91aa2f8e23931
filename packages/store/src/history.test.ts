import { expect, test } from "vitest";
import { MemoryDatabase } from "./db/memory.js";
import { History } from "./history.js";
import { Staged } from "./staged.js";

const keyOf = (version: number): string => `block ${String(version).padStart(5, "0")}`;

test("a record for each block leaves the caches level, and every one can still be read", async () => {
  const db = new MemoryDatabase();
  const history = new History(db, 1 << 30);
  const held: number[] = [];
  for (let version = 1; version <= 1600; version++) {
    const changes = new Map([["past", [[keyOf(version), Uint8Array.of(version & 0xff)] as const]]]);
    const staged = new Staged(db, history.nodes, history.latest.commit, version, changes);
    const { batch, commit } = staged.save();
    await batch.write({ sync: false });
    staged.publish();
    history.advance(commit, 1, changes);
    history.latest.store("past").get(keyOf(version));
    const { young, old } = history.values.of("past");
    if (version % 400 === 0) held.push(history.nodes.bytes + 280 * (young.size + old.size));
  }
  expect(Math.max(...held) / Math.min(...held)).toBeLessThan(1.1);
  const all = [...history.latest.store("past").iterate()];
  expect(all).toEqual(Array.from({ length: 1600 }, (_, i) => [keyOf(i + 1), Uint8Array.of((i + 1) & 0xff)]));
});
