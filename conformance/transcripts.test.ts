import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pocketChain } from "@satchel-chain/app";
import { createApplication } from "@satchel-chain/runtime";
import { MultiStore } from "@satchel-chain/store";
import { describe, expect, onTestFinished, test } from "vitest";
import { type BlockTrace, replay } from "./src/replay.js";
import { type BlockStep, readTranscript, transcriptNames } from "./src/transcript.js";

const inMemory = async () => createApplication(pocketChain(), { store: await MultiStore.open() });

describe.each(transcriptNames())("%s", (name) => {
  let first: Promise<BlockTrace[]> | undefined;
  const reference = () => (first ??= inMemory().then((app) => replay(app, readTranscript(name))));

  test("gives pocketd's results, events and replies", async () => {
    expect(await reference()).toHaveLength(readTranscript(name).filter((step) => "block" in step).length);
  });

  test("gives the same app hashes and gas with the caches off, on disk, and with restarts", async () => {
    const dir = mkdtempSync(join(tmpdir(), "satchel-replay-"));
    let store = await MultiStore.open({ dir, cacheSize: 0 });
    onTestFinished(() => store.close().then(() => rmSync(dir, { recursive: true })));
    const uncached = () => createApplication(pocketChain(), { store, caching: false });

    const trace = await replay(uncached(), readTranscript(name), async (blocks) => {
      if (blocks % 13 !== 0) return undefined;
      await store.close();
      store = await MultiStore.open({ dir, cacheSize: 0 });
      return uncached();
    });
    expect(trace).toEqual(await reference());
  });
});

test("the runner notices one upokt", async () => {
  const steps = readTranscript("transactions");
  const [event] = (steps[2] as BlockStep).expect.txs[0]!.events as { amount: string }[];
  event!.amount = "11upokt";
  await expect(replay(await inMemory(), steps)).rejects.toThrow(/11upokt/);
});
