import type { Any } from "@bufbuild/protobuf/wkt";
import {
  type Coins,
  type Context,
  moduleAddress,
  pack,
  panic,
  referencePanics,
  sdkErrors,
  typeUrl,
  unpack,
} from "@satchel-chain/core";
import type { Account, Permission } from "./account.js";
import { baseOf, openWrapper, type Wrapper, withBase } from "./account-kinds.js";
import { ModuleAccountSchema, type Params } from "./gen/index.js";
import { authParams } from "./params.js";
import type { AuthPorts } from "./ports.js";
import { loadAccount, newAccount, saveAccount, saveFullAccount } from "./records.js";
import { accounts, unorderedNonces } from "./state.js";
import type { StoredAccount } from "./stored-account.js";

export interface AuthKeeper {
  getParams(ctx: Context): Params;

  getAccount(ctx: Context, address: string): Account | undefined;
  hasAccount(ctx: Context, address: string): boolean;
  /** Makes the account, with the next number, unless it exists. */
  ensureAccount(ctx: Context, address: string): void;
  /** Makes an account with the next number. Throws if it exists, which it costs no gas to find out. */
  createAccount(ctx: Context, address: string, pubKey?: Any): Account;
  /** Takes the next number for an account that `setAccount` or `saveFullAccount` is to store. */
  newAccount(ctx: Context, address: string, pubKey?: Any): Account;
  /** Stores an account's key and sequence. */
  setAccount(ctx: Context, account: Account): void;
  /** Nothing until the account has signed a transaction. */
  getPubKey(ctx: Context, address: string): Any | undefined;

  /** The account in the message of its own kind. */
  getFullAccount(ctx: Context, address: string): Any | undefined;
  /** Stores an account of a registered kind, with the plain account that it holds. */
  saveFullAccount(ctx: Context, full: Any): void;
  /** Turns an existing account into one of a registered kind. Its number, key and sequence stay. */
  setFullAccount(ctx: Context, address: string, full: Any): void;
  /** What the account's kind forbids it to send now. */
  lockedCoins(ctx: Context, address: string): Coins;
  trackDelegation(ctx: Context, address: string, amount: Coins): void;
  trackUndelegation(ctx: Context, address: string, amount: Coins): void;

  /** The address of a declared module account, whether or not it has been made. */
  moduleAddress(ctx: Context, name: string): string;
  /** The same, and makes the account on first use. */
  ensureModuleAccount(ctx: Context, name: string): string;
  /** By the chain's definition, from which a new module account gets its permissions. */
  hasPermission(name: string, permission: Permission): boolean;
  /** Those of the stored account, which a genesis file may have set otherwise. It costs no gas. */
  storedPermissions?(ctx: Context, name: string): readonly string[] | undefined;

  /** False if the signer has already used this timeout for an unordered transaction. */
  useUnorderedNonce(ctx: Context, signer: string, timeout: bigint): boolean;
}

const NO_COINS: Coins = Object.freeze([]);
const MODULE_ACCOUNT = typeUrl(ModuleAccountSchema);

export function authKeeper(ports: AuthPorts): AuthKeeper {
  function requireStored(ctx: Context, address: string): StoredAccount {
    const stored = accounts.get(ctx, address);
    if (!stored) throw sdkErrors.unknownAddress(`account ${address} does not exist`);
    return stored;
  }

  function addAccount(ctx: Context, address: string, pubKey?: Any): Account {
    const account = newAccount(ctx, address, pubKey);
    saveAccount(ctx, ports.settings, account);
    return account;
  }

  function track(ctx: Context, address: string, change: (wrapper: Wrapper) => Wrapper["full"] | undefined): void {
    const { packed, plain } = requireStored(ctx, address);
    if (plain) return;
    const wrapper = openWrapper(ports.settings, packed);
    const changed = change(wrapper);
    if (changed) saveFullAccount(ctx, ports.settings, pack(wrapper.kind.schema, changed));
  }

  const keeper: AuthKeeper = {
    getParams: authParams.get,
    getAccount: (ctx, address) => loadAccount(ctx, ports.settings, address),
    hasAccount: accounts.has,
    ensureAccount(ctx, address) {
      if (!accounts.has(ctx, address)) addAccount(ctx, address);
    },
    newAccount,
    createAccount(ctx, address, pubKey) {
      if (accounts.has(ctx.unmetered(), address)) throw sdkErrors.invalidRequest(`account ${address} already exists`);
      return addAccount(ctx, address, pubKey);
    },
    setAccount: (ctx, account) => saveAccount(ctx, ports.settings, account),
    getPubKey: (ctx, address) => keeper.getAccount(ctx, address)?.pubKey,

    getFullAccount: (ctx, address) => accounts.get(ctx, address)?.packed,
    saveFullAccount: (ctx, full) => saveFullAccount(ctx, ports.settings, full),
    setFullAccount(ctx, address, full) {
      const base = baseOf(ports.settings, requireStored(ctx.unmetered(), address));
      saveFullAccount(ctx, ports.settings, withBase(ports.settings, full, base));
    },
    lockedCoins(ctx, address) {
      const packed = accounts.get(ctx, address)?.packed;
      if (!packed || !ports.settings.kinds.get(packed.typeUrl)?.locked) return NO_COINS;
      const { kind, full } = openWrapper(ports.settings, packed);
      return kind.locked?.(full, ctx.time) ?? NO_COINS;
    },
    trackDelegation: (ctx, address, amount) =>
      track(ctx, address, ({ kind, full }) => kind.afterDelegation?.(full, amount, ctx.time)),
    trackUndelegation: (ctx, address, amount) =>
      track(ctx, address, ({ kind, full }) => kind.afterUndelegation?.(full, amount)),

    moduleAddress(ctx, name) {
      if (!ports.settings.moduleAccounts.has(name)) throw panic(`the chain declares no module account named ${name}`);
      return moduleAddress(ctx.chain.addresses, name);
    },
    ensureModuleAccount(ctx, name) {
      const address = keeper.moduleAddress(ctx, name);
      const stored = accounts.get(ctx, address);
      if (stored?.packed.typeUrl === MODULE_ACCOUNT) return address;
      // Anyone can make an account here by sending to it first. A block hook takes it over, so that the chain goes on.
      if (stored) referencePanics(ctx, `the account of the module ${name} is not a module account`);
      const baseAccount = stored ? baseOf(ports.settings, stored) : newAccount(ctx, address);
      const permissions = [...(ports.settings.moduleAccounts.get(name) ?? [])];
      saveFullAccount(ctx, ports.settings, pack(ModuleAccountSchema, { baseAccount, name, permissions }));
      return address;
    },
    hasPermission: (name, permission) => ports.settings.moduleAccounts.get(name)?.includes(permission) ?? false,
    storedPermissions(ctx, name) {
      const packed = accounts.get(ctx.unmetered(), moduleAddress(ctx.chain.addresses, name))?.packed;
      return unpack(packed, ModuleAccountSchema)?.permissions;
    },

    useUnorderedNonce(ctx, signer, timeout) {
      const nonce = [BigInt.asIntN(64, timeout), signer] as const;
      if (unorderedNonces.has(ctx, nonce)) return false;
      unorderedNonces.add(ctx, nonce);
      return true;
    },
  };
  return keeper;
}
