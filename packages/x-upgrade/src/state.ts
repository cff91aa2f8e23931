import { type Context, defineState, type Item, keys, type State, type StateMap, values } from "@satchel-chain/core";
import { type Plan, PlanSchema } from "./gen/index.js";

export const state: State = defineState("upgrade");
export const currentPlan: Item<Plan> = state.item(1, PlanSchema);
export const appliedHeights: StateMap<string, bigint> = state.map(2, keys.string, values.bigint);
export const lastApplied: Item<string> = state.item(3, values.string);
export const moduleVersions: StateMap<string, bigint> = state.map(4, keys.string, values.bigint);

/** Notes that the state is now that of this binary's modules. */
export function recordModuleVersions(ctx: Context): void {
  moduleVersions.clear(ctx);
  for (const { name, consensusVersion } of ctx.chain.modules) moduleVersions.set(ctx, name, BigInt(consensusVersion));
}
