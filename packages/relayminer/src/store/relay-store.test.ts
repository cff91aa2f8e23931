import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { make, silentLogger } from "@satchel-chain/core";
import { sha256 } from "@satchel-chain/crypto";
import { leafPath, SumTrie } from "@satchel-chain/smt";
import { SessionHeaderSchema } from "@satchel-chain/x-session/types";
import { ParamsSchema } from "@satchel-chain/x-shared/types";
import { ClassicLevel } from "classic-level";
import { expect, onTestFinished, test } from "vitest";
import { RelayStore } from "./relay-store.js";

const terms = {
  header: make(SessionHeaderSchema, { sessionId: "ab", sessionEndBlockHeight: 20n }),
  params: make(ParamsSchema, { numBlocksPerSession: 10n }),
  targetHash: new Uint8Array(32).fill(255),
  computeUnitsPerRelay: 7n,
};
const open = (dir: string) => RelayStore.open(dir, 1000, silentLogger);

function tempDir() {
  const dir = mkdtempSync(join(tmpdir(), "satchel-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  return dir;
}

test("keeps relays and their root across restarts, and deletes all of a session", async () => {
  const dir = tempDir();
  const expected = new SumTrie();
  let store = await open(dir);
  const writes = Array.from({ length: 1200 }, (_, id) => {
    const bytes = Buffer.from(`relay ${id}`);
    const leaf = id % 3 === 0 ? undefined : { path: leafPath(sha256(bytes)), bytes };
    if (leaf) expected.update(sha256(bytes), bytes, 7n);
    return store.add(store.treeFor(terms, "supplier"), { id, leaf, hasPlaceholder: false });
  });
  await Promise.all(writes);
  const reopen = async () => {
    await store.close();
    store = await open(dir);
    return store.trees()[0]!;
  };

  const tree = await reopen();
  expect([tree.served, tree.mined, tree.seen.has(1199), tree.stage]).toEqual([1200, 800, true, "serving"]);
  await store.seal(tree, true);
  const sealed = await reopen();
  expect([sealed.stage, [...sealed.seal!.root]]).toEqual(["claiming", [...expected.root()]]);
  await store.delete(sealed);
  await store.close();
  const level = new ClassicLevel(dir);
  expect(await level.keys().all()).toEqual(["version"]);
  await level.close();
});

test("refuses a newer format", async () => {
  const dir = tempDir();
  const level = new ClassicLevel(dir);
  await level.put("version", "2");
  await level.close();
  await expect(open(dir)).rejects.toThrow("has format 2, and this release reads 1");
});
