import { readFileSync } from "node:fs";
import { binaryToBytes, toHex, utf8ToBytes } from "@satchel-chain/crypto";
import { expect, test } from "vitest";
import { MemoryDatabase } from "../db/memory.js";
import { digestOf } from "../encoding.js";
import { History } from "../history.js";
import { Staged } from "../staged.js";

const { cases } = JSON.parse(
  readFileSync(new URL("../../../../conformance/data/vectors/iavl.json", import.meta.url), "utf8"),
) as { cases: { version: number; root: string; ops: [string, string, string][] | null }[] };

test.each([0, 1 << 20])("each version has the root of Go's IAVL, with a cache of %i bytes", async (cacheSize) => {
  const db = new MemoryDatabase();
  const history = new History(db, cacheSize);
  expect(cases.length).toBeGreaterThan(0);
  for (const { version, root, ops } of cases) {
    const writes = (ops ?? []).map(([op, key, value]) => [key, op === "set" ? utf8ToBytes(value) : undefined] as const);
    const staged = new Staged(db, history.nodes, history.latest.commit, version, new Map([["tree", writes]]));
    const { batch, commit } = staged.save();
    await batch.write({ sync: true });
    staged.publish();
    history.advance(commit, 1, staged.changes);
    const hash = history.storeHashes(commit)[0]?.[1] ?? digestOf(new Uint8Array());
    expect(toHex(binaryToBytes(hash)), `version ${version}`).toBe(root);
  }
});
