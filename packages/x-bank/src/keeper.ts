import {
  amountIn,
  type Coin,
  type Coins,
  type Context,
  formatCoins,
  panic,
  referencePanics,
  subCoins,
} from "@satchel-chain/core";
import type { Metadata } from "./gen/index.js";
import { changeSupply, requireDelegable, requireValid } from "./ledger.js";
import type { BankPermission, BankPorts } from "./ports.js";
import { balanceOf, balancesOf, supplyOf } from "./records.js";
import { denomMetadata } from "./state.js";
import {
  isBlocked,
  isSendEnabled,
  lowerCase,
  receive,
  requirePayable,
  requireSendEnabled,
  spend,
  transfer,
} from "./transfers.js";

/** `module` is the name of a module account. A transfer that is refused has moved nothing. */
export interface BankKeeper {
  balance(ctx: Context, address: string, denom: string): bigint;
  balances(ctx: Context, address: string): Coin[];
  /** The balances, less what is locked. Empty if more of any denomination is locked than is held. */
  spendable(ctx: Context, address: string): Coin[];
  spendableBalance(ctx: Context, address: string, denom: string): bigint;
  supply(ctx: Context, denom: string): bigint;
  getDenomMetadata(ctx: Context, denom: string): Metadata | undefined;
  hasDenomMetadata(ctx: Context, denom: string): boolean;
  setDenomMetadata(ctx: Context, metadata: Metadata): void;

  /** Asks neither whether sending is enabled nor whether the recipient is blocked. */
  send(ctx: Context, from: string, to: string, coins: Coins): void;
  sendToModule(ctx: Context, from: string, module: string, coins: Coins): void;
  /** Refuses a blocked recipient. */
  sendFromModule(ctx: Context, module: string, to: string, coins: Coins): void;
  sendBetweenModules(ctx: Context, from: string, to: string, coins: Coins): void;
  mint(ctx: Context, module: string, coins: Coins): void;
  burn(ctx: Context, module: string, coins: Coins): void;
  /** Like `sendToModule`, but locked coins may be used. */
  delegate(ctx: Context, from: string, module: string, coins: Coins): void;
  undelegate(ctx: Context, module: string, to: string, coins: Coins): void;

  isBlocked(ctx: Context, address: string): boolean;
  isSendEnabled(ctx: Context, denom: string): boolean;
  requireSendEnabled(ctx: Context, coins: Coins): void;
}

export function spendableOf(ctx: Context, address: string, { auth }: BankPorts): Coin[] {
  const held = balancesOf(ctx, address);
  const locked = auth.lockedCoins(ctx, address);
  return locked.length === 0 ? held : (subCoins(held, locked) ?? []);
}

export function spendableBalanceOf(ctx: Context, address: string, denom: string, { auth }: BankPorts): bigint {
  const free = balanceOf(ctx, address, denom) - amountIn(auth.lockedCoins(ctx, address), denom);
  return free > 0n ? free : 0n;
}

export function bankKeeper(ports: BankPorts): BankKeeper {
  /** The address of a module that is about to use a permission. */
  function permitted(ctx: Context, module: string, permission: BankPermission): string {
    const address = ports.auth.ensureModuleAccount(ctx, module);
    const isDefined = ports.auth.hasPermission(module, permission);
    if (ports.auth.storedPermissions?.(ctx, module)?.includes(permission) ?? isDefined) return address;
    const reason = `the module ${module} lacks the ${permission} permission`;
    if (!isDefined) throw panic(reason);
    referencePanics(ctx, reason);
    return address;
  }

  function stakingPool(ctx: Context, module: string): string {
    permitted(ctx, module, "staking");
    // For its gas alone: the SDK looks the pool's account up twice.
    return ports.auth.ensureModuleAccount(ctx, module);
  }

  function spendUnlocked(ctx: Context, address: string, coins: Coins): void {
    requireValid(coins);
    spend(ctx, address, coins, ports.auth.lockedCoins(ctx, address));
  }

  return {
    balance: balanceOf,
    balances: balancesOf,
    spendable: (ctx, address) => spendableOf(ctx, address, ports),
    spendableBalance: (ctx, address, denom) => spendableBalanceOf(ctx, address, denom, ports),
    supply: supplyOf,
    getDenomMetadata: denomMetadata.get,
    hasDenomMetadata: denomMetadata.has,
    setDenomMetadata: (ctx, metadata) => denomMetadata.set(ctx, metadata.base, metadata),

    send: (ctx, from, to, coins) => transfer(ctx, from, to, coins, ports),
    sendToModule: (ctx, from, module, coins) =>
      transfer(ctx, from, ports.auth.ensureModuleAccount(ctx, module), coins, ports),
    sendFromModule(ctx, module, to, coins) {
      const from = ports.auth.moduleAddress(ctx, module);
      requirePayable(ctx, to, ports);
      transfer(ctx, from, to, coins, ports);
    },
    sendBetweenModules(ctx, from, to, coins) {
      transfer(ctx, ports.auth.moduleAddress(ctx, from), ports.auth.ensureModuleAccount(ctx, to), coins, ports);
    },
    mint(ctx, module, coins) {
      const minter = permitted(ctx, module, "minter");
      requireValid(coins);
      receive(ctx, minter, coins);
      changeSupply(ctx, coins, 1n);
      ctx.emitEvent("coinbase", { minter, amount: formatCoins(coins) });
    },
    burn(ctx, module, coins) {
      const burner = permitted(ctx, module, "burner");
      spendUnlocked(ctx, burner, coins);
      changeSupply(ctx, coins, -1n);
      ctx.emitEvent("burn", { burner, amount: formatCoins(coins) });
    },
    delegate(ctx, from, module, coins) {
      const pool = stakingPool(ctx, module);
      requireValid(coins);
      requireDelegable(ctx, from, coins);
      spend(ctx, lowerCase(ctx, from), coins, []);
      ports.auth.trackDelegation(ctx, from, coins);
      receive(ctx, pool, coins);
    },
    undelegate(ctx, module, to, coins) {
      spendUnlocked(ctx, stakingPool(ctx, module), coins);
      ports.auth.trackUndelegation(ctx, to, coins);
      receive(ctx, lowerCase(ctx, to), coins);
    },

    isBlocked: (ctx, address) => isBlocked(ctx, address, ports),
    isSendEnabled,
    requireSendEnabled,
  };
}
