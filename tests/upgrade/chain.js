// The Pocket chain with one more module, which the upgrade takes from version 1 to 2.
import { pocketChain } from "@satchel-chain/app";
import { defineModule, defineState, keys, values } from "@satchel-chain/core";

const state = defineState("odometer");
/** Version 1 keeps the number of blocks that it has seen. */
const total = state.item(1, values.bigint);
/** Version 2 keeps a count for each version. */
const byVersion = state.map(2, keys.string, values.bigint);
const common = { name: "odometer", manifest: { name: "odometer", version: "1.0.0" }, state };

export const odometerV1 = defineModule({
  ...common,
  consensusVersion: 1,
  endBlock: (ctx) => total.set(ctx, (total.get(ctx) ?? 0n) + 1n),
});

export const odometerV2 = defineModule({
  ...common,
  consensusVersion: 2,
  migrations: {
    1(ctx) {
      byVersion.set(ctx, "v1", total.get(ctx));
      total.delete(ctx);
    },
  },
  endBlock(ctx) {
    byVersion.set(ctx, "v2", (byVersion.get(ctx, "v2") ?? 0n) + 1n);
    ctx.emitEvent("odometer", Object.fromEntries([...byVersion.entries(ctx)].map(([key, count]) => [key, `${count}`])));
  },
});

export function chainWith(odometer, options) {
  const chain = pocketChain(options);
  return { ...chain, modules: [...chain.modules, odometer] };
}
