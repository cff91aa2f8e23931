import type { Context } from "@satchel-chain/core";
import type { Plan } from "./gen/index.js";
import { upgradeNeededError } from "./needed.js";
import type { UpgradePorts } from "./ports.js";
import { appliedHeights, currentPlan, lastApplied, moduleVersions, recordModuleVersions } from "./state.js";
import { changeStores } from "./stores.js";
import type { StoreChanges, Upgrade } from "./upgrade.js";

function storedVersions(ctx: Context, { renamed = [], deleted = [] }: StoreChanges): Map<string, number> {
  const versions = new Map([...moduleVersions.entries(ctx)].map(([name, version]) => [name, Number(version)]));
  for (const { from, to } of renamed) {
    const version = versions.get(from);
    if (version !== undefined && !versions.has(to)) versions.set(to, version);
  }
  for (const name of deleted) versions.delete(name);
  return versions;
}

function apply(ctx: Context, plan: Plan, { stores = {}, handler }: Upgrade): void {
  ctx.logger.info({ upgrade: plan.name, height: `${ctx.height}` }, "applying the upgrade");
  changeStores(ctx, stores);
  const fromVersions = storedVersions(ctx, stores);
  let hasMigrated = false;
  function migrate(): void {
    if (!hasMigrated) ctx.chain.migrate(ctx, fromVersions);
    hasMigrated = true;
  }
  handler?.(ctx, { plan, fromVersions, migrate });
  migrate();

  recordModuleVersions(ctx);
  currentPlan.delete(ctx);
  appliedHeights.set(ctx, plan.name, ctx.height);
  lastApplied.set(ctx, plan.name);
}

/** Applies a plan that is due. Throws, and so stops the node, if this is the wrong binary for the block. */
export function runDueUpgrade(ctx: Context, { settings }: UpgradePorts): void {
  const { upgrades, skipHeights } = settings;
  const plan = currentPlan.get(ctx);
  const isDue = plan !== undefined && plan.height <= ctx.height;

  if (isDue && !skipHeights.has(ctx.height)) {
    const upgrade = upgrades.get(plan.name);
    if (!upgrade) throw upgradeNeededError(plan);
    apply(ctx, plan, upgrade);
    return;
  }

  const last = lastApplied.get(ctx);
  if (last !== undefined && !upgrades.has(last)) {
    throw new Error(`wrong app version: the chain has applied the upgrade "${last}", which this binary does not know`);
  }
  if (isDue) {
    ctx.logger.warn({ upgrade: plan.name }, `UPGRADE "${plan.name}" SKIPPED at ${plan.height}`);
    currentPlan.delete(ctx);
  } else if (plan && upgrades.has(plan.name)) {
    throw new Error(
      `BINARY UPDATED BEFORE TRIGGER! UPGRADE "${plan.name}" is due at height ${plan.height}: run the old binary until then`,
    );
  }
}
