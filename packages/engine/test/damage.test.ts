import { openLevel, seal, unseal } from "@satchel-chain/leveldb";
import { expect, test } from "vitest";
import { flipBitIn } from "../../leveldb/test/support.js";
import { lastStoredHeight, rollbackLastBlock, verifyBlockStore } from "../src/index.js";
import { heightKey } from "../src/storage/database.js";
import { kvChain, tempFolder } from "./kv-chain.js";

const FORMAT_KEY = "!satchel-blocks-format";

async function stopped() {
  const path = tempFolder();
  const { app, engine, block } = await kvChain({ path });
  for (const text of ["a=1", "b=777000111", "c=3"]) await block(text);
  await engine.close();
  return { app, path };
}

/** Replaces each record with what `change` gives for it. */
async function rewrite(path: string, change: (key: string, record: Buffer) => Uint8Array | undefined) {
  const level = await openLevel(path);
  for (const [key, record] of await level.iterator().all()) {
    const changed = change(key, Buffer.from(record));
    await (changed ? level.put(key, Buffer.from(changed)) : level.del(key));
  }
  await level.close();
}

function flipped(record: Buffer) {
  record[record.length - 1]! ^= 1;
  return record;
}

async function formatAt(path: string) {
  const level = await openLevel(path);
  const mark = `${Buffer.from(level.getSync(FORMAT_KEY)!)}`;
  await level.close();
  return mark;
}

test("a flipped bit in the log stops the start, and loses no block", async () => {
  const { app, path } = await stopped();
  flipBitIn(path, ".log", "777000111");
  await expect(kvChain({ app, path })).rejects.toThrow(/is damaged: \d+\.log fails its checksum.*backup/);
  flipBitIn(path, ".log", "677000111");
  expect(await verifyBlockStore(path, 3n)).toMatchObject({
    base: 1n,
    height: 3n,
    appHash: app.info().lastBlockAppHash,
  });
});

test.each([
  ["a changed block", `b${heightKey(2n)}`, flipped, "fails its checksum"],
  ["a changed index entry", "Tkv.key\0b", flipped, "fails its checksum"],
  ["a lost block", `b${heightKey(2n)}`, () => undefined, "the Block of height 2 is missing"],
  ["a lost transaction", `t${heightKey(2n)}`, () => undefined, "the TxResult of height 2 is missing"],
])("%s halts the engine that reads it", async (_, prefix, spoil, problem) => {
  const { app, path } = await stopped();
  await rewrite(path, (key, record) => (key.startsWith(prefix) ? spoil(record) : record));
  await expect(verifyBlockStore(path)).rejects.toThrow(problem);
  const { engine } = await kvChain({ app, path });
  await expect(engine.block(2n).then(() => engine.txSearch("kv.key='b'"))).rejects.toThrow(problem);
  expect((await engine.halted).message).toContain(problem);
  await expect(engine.produceBlock()).rejects.toThrow(problem);
});

test("a store that has lost count of its blocks is refused", async () => {
  const { path } = await stopped();
  await rewrite(path, (key, record) => (key === "!range" ? seal(key, Buffer.from("1-2")) : record));
  await expect(lastStoredHeight(path)).rejects.toThrow("is damaged: it has blocks above its last height, 2");
});

async function inFormat1() {
  const { app, path } = await stopped();
  await rewrite(path, (key, record) => (key === FORMAT_KEY ? Buffer.from("1") : unseal(key, record)));
  return { app, path };
}

async function unsealedKeys(path: string) {
  const level = await openLevel(path);
  const records = await level.iterator().all();
  await level.close();
  return records.filter(([key, record]) => !unseal(key, record)).map(([key]) => key);
}

test("a store of format 1 keeps that format until it gets a block, and then every record has a checksum", async () => {
  const { app, path } = await inFormat1();
  await rollbackLastBlock({ path, hard: true, rewindApp: (height) => void Object.assign(app, { height }) });
  expect([await lastStoredHeight(path), await formatAt(path)]).toEqual([2n, "1"]);

  const { engine, block } = await kvChain({ app, path });
  await block("d=4");
  expect((await engine.txSearch("kv.value='alice'")).items.map(({ height }) => height)).toEqual([1n, 2n, 3n]);
  await engine.close();
  expect([(await verifyBlockStore(path)).height, await formatAt(path)]).toEqual([3n, "2"]);
  expect(await unsealedKeys(path)).toEqual([FORMAT_KEY]);

  await rewrite(path, (key, record) => (key === `b${heightKey(2n)}` ? flipped(record) : record));
  await expect((await kvChain({ app, path })).engine.block(2n)).rejects.toThrow("fails its checksum");
});

test("after a kill half way through those records, the next block finishes them", async () => {
  const { app, path } = await stopped();
  await rewrite(path, (key, record) => (key > "m" ? unseal(key, record) : record));
  const level = await openLevel(path);
  await level.put("!has-format-1", Buffer.from(seal("!has-format-1", new Uint8Array())));
  await level.close();
  const { engine, block } = await kvChain({ app, path });
  await block("d=4");
  await engine.close();
  expect([(await verifyBlockStore(path)).height, await unsealedKeys(path)]).toEqual([4n, [FORMAT_KEY]]);
});

test("a flipped bit in a table of format 1 stops the start, and so never gets a checksum", async () => {
  const { app, path } = await inFormat1();
  const level = await openLevel(path, { compression: false });
  await level.put("~", Buffer.from("a value to spoil"));
  await level.compactRange("\0", "\x7f");
  await level.close();
  flipBitIn(path, ".ldb", "a value to spoil");
  await expect(kvChain({ app, path })).rejects.toThrow(/is damaged: \d+\.ldb fails its checksum/);
});

test("`verify` finds by its hash a block of format 1 whose damage LevelDB has written anew", async () => {
  const { path } = await inFormat1();
  await rewrite(path, (key, record) => (key === `b${heightKey(2n)}` ? flipped(record) : record));
  await expect(verifyBlockStore(path)).rejects.toThrow("block 2 does not have its hash");
});
