import type { Context } from "@satchel-chain/core";
import { initGenesis } from "./genesis.js";
import type { WiredModule } from "./wire.js";

export function migrate(ctx: Context, modules: readonly WiredModule[], from: ReadonlyMap<string, number>): void {
  for (const wired of modules) {
    const { module, ports, logger } = wired;
    const stored = from.get(module.name);
    if (stored === undefined) {
      initGenesis(ctx, [wired], {});
      continue;
    }
    if (stored > module.consensusVersion) {
      throw new Error(
        `the state of ${module.name} has version ${stored}, newer than this binary's ${module.consensusVersion}`,
      );
    }
    for (let version = stored; version < module.consensusVersion; version++) {
      const migration = module.migrations?.[version];
      if (!migration) throw new Error(`${module.name} has no migration from version ${version} to ${version + 1}`);
      logger.info({ from: version, to: version + 1 }, "migrating");
      migration(ctx.with({ logger }), ports);
    }
  }
}
