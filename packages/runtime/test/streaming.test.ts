import { mkdtempSync, readdirSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { bytesToBinary } from "@satchel-chain/crypto";
import { MultiStore } from "@satchel-chain/store";
import { expect, onTestFinished, test } from "vitest";
import type { StreamedBlock } from "../src/index.js";
import { fileListener, readBlockFiles, type StreamFolder } from "../src/streaming/files.js";
import { sendTx, started } from "./bank-chain.js";

function tempDir() {
  const dir = mkdtempSync(join(tmpdir(), "stream-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  return dir;
}

async function readAll(folder: StreamFolder, after?: bigint) {
  const blocks = [];
  for await (const block of readBlockFiles(folder, after)) blocks.push(block);
  return blocks;
}

test("the files rebuild the state, from its genesis to its deletes", async () => {
  const [folder, store] = [{ dir: tempDir(), prefix: "tiny" }, await MultiStore.open()];
  const { block } = await started({ store, listeners: [await fileListener({ ...folder, fsync: true })] });
  await block(sendTx(0, [999]));

  const blocks = await readAll(folder);
  const rebuilt = new Map<string, Uint8Array>();
  for (const pair of blocks.flatMap(({ changes }) => changes)) {
    const key = `${pair.storeKey}/${bytesToBinary(pair.key)}`;
    if (pair.delete) rebuilt.delete(key);
    else rebuilt.set(key, pair.value);
  }
  const entriesOf = (name: string) =>
    [...store.view().store(name).iterate()].map(([key, value]) => [`${name}/${key}`, value] as const);
  const hex = (entries: Iterable<readonly [string, Uint8Array]>) =>
    new Map([...entries].map(([key, value]) => [key, Buffer.from(value).toString("hex")]));
  expect(hex(rebuilt)).toEqual(hex(store.storeNames().flatMap(entriesOf)));
  expect(blocks[1]!.changes.some((pair) => pair.delete)).toBe(true);
  expect(blocks[1]!.metadata).toMatchObject({
    requestFinalizeBlock: { height: 2n },
    responseFinalizeBlock: { appHash: store.appHash, txResults: [{ code: 0 }] },
  });
});

test("a gap, a damaged file and a newer format are refused", async () => {
  const dir = tempDir();
  const { block } = await started({ listeners: [await fileListener({ dir, metadata: false })] });
  await block();
  await block();
  expect(readdirSync(dir).sort()).toEqual(["block-1-data", "block-2-data", "block-3-data", "format"]);
  rmSync(join(dir, "block-2-data"));
  await expect(readAll({ dir })).rejects.toThrow("lacks block 2");
  truncateSync(join(dir, "block-3-data"), 10);
  await expect(readAll({ dir }, 2n)).rejects.toThrow("block-3-data is cut short");
  writeFileSync(join(dir, "format"), "2\n");
  await expect(fileListener({ dir })).rejects.toThrow('has format "2"');
});

test("a listener gets only its stores, and the commit waits for it", async () => {
  let release = () => {};
  const blocks: StreamedBlock[] = [];
  const onBlock = (block: StreamedBlock) =>
    new Promise<void>((resolve) => {
      release = resolve;
      if (blocks.push(block) === 1) resolve();
    });
  const { app, block } = await started({ listeners: [{ name: "slow", stores: ["bank"], onBlock }] });
  const committed = block(sendTx(0, [1]));
  for (let turn = 0; turn < 20; turn++) await setImmediate();
  expect([blocks.length, app.info().lastBlockHeight]).toEqual([2, 1n]);
  release();
  await committed;
  expect(app.info().lastBlockHeight).toBe(2n);
  expect(new Set(blocks[1]!.changes.map(({ storeKey }) => storeKey))).toEqual(new Set(["bank"]));
});

test("a listener that fails keeps the block from being committed, unless it is told not to", async () => {
  function onBlock({ height }: StreamedBlock) {
    if (height === 2n) throw new Error("disk full");
  }
  const strict = await started({ listeners: [{ name: "db", onBlock }] });
  await expect(strict.block()).rejects.toThrow("the listener db failed at block 2: disk full");
  const lenient = await started({ listeners: [{ name: "db", onBlock, stopOnError: false }] });
  await lenient.block();
  expect([strict, lenient].map(({ app }) => app.info().lastBlockHeight)).toEqual([1n, 2n]);
  await expect(started({ listeners: [{ name: "db", onBlock, stores: ["bnak"] }] })).rejects.toThrow('store "bnak"');
});
