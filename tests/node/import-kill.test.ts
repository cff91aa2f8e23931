import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { MultiStore } from "@satchel-chain/store";
import { expect, test } from "vitest";
import { writeSdkData } from "../../packages/node-kit/test/sdk-data.js";
import { run, spawnSatchel, tempDir } from "../support/index.js";

const GENESIS = JSON.stringify({ chain_id: "old", genesis_time: "2026-01-01T00:00:00Z", app_state: {} });
const HEIGHTS = 400n;

async function oldChain() {
  const store = await MultiStore.open();
  for (let version = 1n; version <= HEIGHTS; version++) {
    const writes = Array.from(
      { length: 8 },
      (_, i) => [`k${(version * 37n + BigInt(i * 101)) % 500n}`, Buffer.alloc(200, `${version}`)] as const,
    );
    store.stage(version, new Map([["bank", writes]]));
    await store.commit();
  }
  return store;
}

const bytesIn = (dir: string) =>
  (existsSync(dir) ? readdirSync(dir) : []).reduce(
    (sum, name) => sum + (statSync(join(dir, name), { throwIfNoEntry: false })?.size ?? 0),
    0,
  );

test("an import that gets a SIGKILL keeps its heights, keeps the node out, and is finished by the same command", async () => {
  const [from, home, original] = [tempDir(), join(tempDir(), "new"), await oldChain()];
  await writeSdkData(original, join(from, "data"), GENESIS);
  const dir = join(home, "data/state");

  const importing = spawnSatchel(["import-home", from], { home });
  await expect.poll(() => bytesIn(dir), { interval: 1, timeout: 100_000 }).toBeGreaterThan(50_000);
  expect((await importing.stop("SIGKILL")).status).toBeNull();
  const partial = await MultiStore.open({ dir });
  expect([partial.version > 0n, partial.version < HEIGHTS]).toEqual([true, true]);
  await partial.close();
  expect((await run("start", { home })).stderr).toContain("is unfinished");

  // One that began afresh would take only the last height.
  const resumed = await run(["import-home", from, "--heights=1"], { home });
  expect(resumed).toMatchObject({ status: 0, stdout: expect.stringContaining(`heights 1 to ${HEIGHTS}`) });
  const store = await MultiStore.open({ dir });
  await store.verify();
  for (let version = 1n; version <= HEIGHTS; version++)
    expect(store.appHashAt(version)).toEqual(original.appHashAt(version));
  await store.close();
});
