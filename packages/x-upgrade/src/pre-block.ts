import { type Context, referenceHalts } from "@satchel-chain/core";
import type { Plan } from "./gen/index.js";
import { upgradeNeededError } from "./needed.js";
import type { UpgradePorts } from "./ports.js";
import { deletePlan, lastAppliedName, noteApplied } from "./records.js";
import { currentPlan } from "./state.js";
import { changeStores } from "./stores.js";
import type { Upgrade } from "./upgrade.js";
import { recordModuleVersions, storedVersions } from "./versions.js";

function apply(ctx: Context, plan: Plan, { stores = {}, handler }: Upgrade, ports: UpgradePorts): void {
  ctx.logger.info({ upgrade: plan.name, height: `${ctx.height}` }, "applying the upgrade");
  changeStores(ctx, stores);
  const fromVersions = storedVersions(ctx, stores, ports);
  let hasMigrated = false;
  function migrate(): void {
    if (!hasMigrated) ctx.chain.migrate(ctx, fromVersions);
    hasMigrated = true;
  }
  handler?.(ctx, { plan, fromVersions, migrate });
  migrate();

  recordModuleVersions(ctx, ports);
  deletePlan(ctx);
  noteApplied(ctx, plan.name);
}

/** Applies a plan that is due. Throws, and so stops the node, if this is the wrong binary for the block. */
export function runDueUpgrade(ctx: Context, ports: UpgradePorts): void {
  const { upgrades, pastUpgrades, skipHeights } = ports.settings;
  const plan = currentPlan.get(ctx);
  const isDue = plan !== undefined && plan.height <= ctx.height;

  if (isDue && !skipHeights.has(ctx.height)) {
    const upgrade = upgrades.get(plan.name);
    if (!upgrade) throw upgradeNeededError(plan);
    apply(ctx, plan, upgrade, ports);
    return;
  }

  const last = lastAppliedName(ctx);
  if (last !== undefined && !upgrades.has(last) && !pastUpgrades?.has(last)) {
    throw new Error(`wrong app version: the chain has applied the upgrade "${last}", which this binary does not know`);
  }
  if (isDue) {
    ctx.logger.warn({ upgrade: plan.name }, `UPGRADE "${plan.name}" SKIPPED at ${plan.height}`);
    deletePlan(ctx);
  } else if (plan && upgrades.has(plan.name)) {
    throw new Error(
      `BINARY UPDATED BEFORE TRIGGER! UPGRADE "${plan.name}" is due at height ${plan.height}: run the old binary until then`,
    );
  } else if (plan && pastUpgrades?.has(plan.name)) {
    referenceHalts(ctx, `it has a handler for the upgrade "${plan.name}", which is not due yet`);
  }
}
