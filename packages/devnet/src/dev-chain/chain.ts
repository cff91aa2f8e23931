import { type AnteStep, type Context, type Module, moduleAddress, sdkErrors } from "@satchel-chain/core";
import type { ChainDefinition } from "@satchel-chain/runtime";
import type { BankAccounts } from "@satchel-chain/x-bank";
import { devModule, isControl } from "./module.js";
import { DEV } from "./ports.js";

/** Lets the dev module mint and burn, though the chain declares no account for it. */
function withDevAccount(auth: BankAccounts): BankAccounts {
  const overrides: Pick<BankAccounts, "ensureModuleAccount" | "hasPermission"> = {
    ensureModuleAccount: (ctx: Context, name) =>
      name === DEV ? moduleAddress(ctx.chain.addresses, DEV) : auth.ensureModuleAccount(ctx, name),
    hasPermission: (name, permission) => name === DEV || auth.hasPermission(name, permission),
  };
  return Object.assign(Object.create(auth), overrides);
}

/**
 * The chain with the dev module. Its controls are unsigned transactions, so they replay like any other. The mempool
 * takes only those that `isOurs` vouches for: being able to broadcast is not enough.
 */
export function withDevControls<Keepers>(
  chain: ChainDefinition<Keepers>,
  isOurs: (tx: Uint8Array) => boolean,
): ChainDefinition<Keepers> {
  const admit: AnteStep = (ctx, tx) => {
    if (ctx.mode === "finalize" || ctx.mode === "recheck" || !isControl(tx) || isOurs(tx.bytes)) return;
    throw sdkErrors.unauthorized("only the devnet itself may send its controls");
  };
  const unlessControl =
    (step: AnteStep): AnteStep =>
    (ctx, tx) =>
      isControl(tx) ? undefined : step(ctx, tx);

  return {
    ...chain,
    modules: [...chain.modules, devModule() as Module],
    ante: (keepers) => [admit, ...(chain.ante?.(keepers) ?? []).map(unlessControl)],
    ports(keepers) {
      const ports = chain.ports?.(keepers) ?? {};
      const bank = ports.bank as { auth: BankAccounts } | undefined;
      const keeperIfAny = (name: string): unknown => (keepers as Record<string, unknown>)[name];
      const keeper = (name: string): unknown => {
        if (keeperIfAny(name)) return keeperIfAny(name);
        throw sdkErrors.invalidRequest(`this control needs the module ${name}, which ${chain.name} does not have`);
      };
      return {
        ...ports,
        bank: bank && { ...bank, auth: withDevAccount(bank.auth) },
        [DEV]: { host: { modules: () => chain.modules, keeper, keeperIfAny } },
      };
    },
  };
}
