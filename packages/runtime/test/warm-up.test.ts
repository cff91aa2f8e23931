import { setTimeout as sleep } from "node:timers/promises";
import type { Context, WarmUpTask } from "@satchel-chain/core";
import { MultiStore } from "@satchel-chain/store";
import { expect, test, vi } from "vitest";
import { bankChain, sendTx, started } from "./bank-chain.js";

function chainWith(warmUp: (ctx: Context) => WarmUpTask[]) {
  const modules = bankChain.modules.map((module) => (module.name === "bank" ? { ...module, warmUp } : module));
  return { ...bankChain, modules };
}

test("tasks run in order on the latest state, and neither their writes nor their errors show", async () => {
  const ran: string[] = [];
  const task = (name: string) => (ctx: Context) => {
    ran.push(`${name} at ${ctx.height}`);
    ctx.store("bank").set("stray", Uint8Array.of(1));
    throw new Error("no matter");
  };
  const chain = chainWith(({ height }) => (height === 2n ? [task("a"), task("b")] : []));
  const [warmed, plain] = [await started({ chain, warmUp: true }), await started({ chain })];
  for (const { block } of [plain, warmed]) await block(sendTx(0, [10]));
  await vi.waitFor(() => expect(ran).toEqual(["a at 2", "b at 2"]));
  for (const { block } of [plain, warmed]) await block(sendTx(1, [10]));
  expect(warmed.app.info()).toEqual(plain.app.info());
});

test("a later block's tasks replace those that have not run", async () => {
  const ran: bigint[] = [];
  const chain = chainWith(({ height }) => [() => ran.push(height)]);
  const { block } = await started({ chain, warmUp: true });
  await block();
  await block();
  await vi.waitFor(() => expect(ran).toEqual([3n]));
});

test("tasks end with the store", async () => {
  const task = vi.fn();
  const store = await MultiStore.open();
  await started({ chain: chainWith(() => [task]), warmUp: true, store });
  await store.close();
  await sleep(20);
  expect(task).not.toHaveBeenCalled();
});
