import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { make, silentLogger } from "@satchel-chain/core";
import { sha256, toHex } from "@satchel-chain/crypto";
import { leafPath, rootCount, SumTrie } from "@satchel-chain/smt";
import { SessionHeaderSchema } from "@satchel-chain/x-session/types";
import { ParamsSchema } from "@satchel-chain/x-shared/types";
import { ClassicLevel } from "classic-level";
import { expect, onTestFinished, test } from "vitest";
import type { Tree } from "../tree.js";
import { readTrie } from "../trie.js";
import { sealed } from "./checked.js";
import { LocalStore } from "./local-store.js";

const terms = {
  header: make(SessionHeaderSchema, { sessionId: "ab", sessionEndBlockHeight: 20n }),
  params: make(ParamsSchema, { numBlocksPerSession: 10n }),
  targetHash: new Uint8Array(32).fill(255),
  computeUnitsPerRelay: 7n,
};
const open = (dir: string) => LocalStore.open(dir, 1000, silentLogger);
const sealOf = async (store: LocalStore, tree: Tree) => (await readTrie(store, tree, true)).seal;

function tempDir() {
  const dir = mkdtempSync(join(tmpdir(), "satchel-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  return dir;
}

test("keeps relays and their root across restarts, and deletes all of a session", async () => {
  const dir = tempDir();
  const expected = new SumTrie();
  let store = await open(dir);
  const writes = Array.from({ length: 2400 }, (_, id) => {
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
  expect([tree.served, tree.mined, tree.seen.has(1199), tree.stage]).toEqual([2400, 1600, true, "serving"]);
  await store.seal(tree, await sealOf(store, tree));
  const claimed = await reopen();
  expect([claimed.stage, [...claimed.seal!.root]]).toEqual(["claiming", [...expected.root()]]);
  await store.delete(claimed);
  await store.close();
  const level = new ClassicLevel(dir);
  expect(await level.keys().all()).toEqual(["version"]);
  await level.close();
});

test("reports damaged records, and seals a session anew without them", async () => {
  const dir = tempDir();
  let store = await open(dir);
  const tree = store.treeFor(terms, "supplier");
  for (let id = 0; id < 200; id++) {
    const bytes = Buffer.alloc(1000, id);
    await store.add(tree, { id, leaf: { path: leafPath(sha256(bytes)), bytes }, hasPlaceholder: false });
  }
  await store.seal(tree, await sealOf(store, tree));
  await store.close();
  const journal = join(dir, readdirSync(dir).find((name) => name.endsWith(".log"))!);
  writeFileSync(journal, readFileSync(journal).fill(0xaa, 50_000, 50_010));

  store = await open(dir);
  onTestFinished(() => store.close());
  const [damaged] = store.trees();
  expect(store.droppedBytes).toBeGreaterThan(1000);
  expect(store.warnings).toEqual([
    expect.stringContaining(`dropped ${store.droppedBytes} bytes`),
    expect.stringContaining(`has lost ${200 - damaged!.served} relays`),
  ]);
  expect(damaged).toMatchObject({ seal: undefined, mayReplaceClaim: true });
});

async function storeOfRelays(count: number, { isSealed = false } = {}) {
  const dir = tempDir();
  const store = await open(dir);
  const tree = store.treeFor(terms, "supplier");
  for (let id = 0; id < count; id++) {
    const bytes = sha256(Uint8Array.of(id));
    await store.add(tree, { id, leaf: { path: leafPath(sha256(bytes)), bytes }, hasPlaceholder: false });
  }
  const seal = await sealOf(store, tree);
  if (isSealed) await store.seal(tree, seal);
  await store.close();
  return { dir, root: seal.root };
}

/** As after a compaction, which gives damaged bytes new checksums of LevelDB's own. */
async function flipBit(dir: string, prefix: string, at: number) {
  const level = new ClassicLevel<string, Buffer>(dir, { valueEncoding: "buffer" });
  const [key, value] = (await level.iterator({ gte: prefix, limit: 1 }).all())[0]!;
  value[at]! ^= 2;
  await level.put(key, value);
  await level.close();
}

test.each([0, 1, 5, 20])("reports a relay with a flipped bit in byte %i once, and claims the others", async (at) => {
  const { dir } = await storeOfRelays(10);
  await flipBit(dir, "leaf/", at);
  const store = await open(dir);
  onTestFinished(() => store.close());
  for (const _ of ["claim", "proof"]) expect(rootCount((await sealOf(store, store.trees()[0]!)).root)).toBe(9n);
  expect([store.droppedBytes, store.warnings]).toEqual([38, [expect.stringContaining("dropped 38 bytes")]]);
});

test.each([
  ["leaf/", "has lost 1 relays since it was sealed", [undefined]],
  ["tree/", "the record of the session that ends at 20 is damaged", []],
])("keeps no seal after a flipped bit in %s", async (prefix, warning, seals) => {
  const { dir } = await storeOfRelays(10, { isSealed: true });
  await flipBit(dir, prefix, 30);
  const store = await open(dir);
  for (const tree of store.trees()) await sealOf(store, tree);
  await store.close();
  expect(store.warnings).toContainEqual(expect.stringContaining(warning));
  expect(store.trees().map(({ seal }) => seal)).toEqual(seals);
});

test("reports a flipped bit of a table that hides a whole record", async () => {
  const { dir } = await storeOfRelays(5, { isSealed: true });
  await (await open(dir)).close();
  const name = readdirSync(dir).find((each) => each.endsWith(".ldb"))!;
  const table = readFileSync(join(dir, name));
  table[table.indexOf("leaf/") + 1]! ^= 1;
  writeFileSync(join(dir, name), table);
  const store = await open(dir);
  onTestFinished(() => store.close());
  expect(store.warnings).toContainEqual(expect.stringContaining(`${name} fails its checksum`));
  expect(store.warnings).toContainEqual(expect.stringContaining("relays since it was sealed"));
});

test.each([false, true])("opens whole a store that release 0.1.0 wrote (after half an upgrade: %s)", async (wasCut) => {
  const fixture = new URL("../../../test/store-0.1.0/", import.meta.url);
  const dir = tempDir();
  cpSync(new URL("files", fixture), dir, { recursive: true });
  if (wasCut) {
    const level = new ClassicLevel<string, Uint8Array>(dir, { valueEncoding: "view" });
    for await (const entry of level.iterator({ gte: "seen/", lt: "version" })) await level.put(...sealed(entry));
    await level.put("version", Buffer.from("1 to 2"));
    await level.close();
  }
  const store = await open(dir);
  onTestFinished(() => store.close());
  const found = store.trees().map(async (tree) => ({
    sessionId: tree.terms.header.sessionId,
    supplier: tree.supplier,
    relays: tree.served,
    minedRelays: tree.mined,
    isSealed: tree.seal !== undefined,
    root: toHex((await sealOf(store, tree)).root),
  }));
  expect(await Promise.all(found)).toEqual(JSON.parse(readFileSync(new URL("sessions.json", fixture), "utf8")));
  const [claimed, serving] = store.trees();
  expect([claimed!.seal!.root, serving!.seen.size]).toEqual([(await sealOf(store, claimed!)).root, serving!.served]);
  expect(store.warnings).toEqual([]);
});

test("refuses a newer format", async () => {
  const dir = tempDir();
  const level = new ClassicLevel(dir);
  await level.put("version", "3");
  await level.close();
  await expect(open(dir)).rejects.toThrow("has format 3, and this release reads up to 2");
});
