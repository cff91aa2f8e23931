import type { Any } from "@bufbuild/protobuf/wkt";
import { type Coins, type Context, make, moduleAddress, pack, panic, sdkErrors, typeUrl } from "@satchel-chain/core";
import type { Account, Permission } from "./account.js";
import { openWrapper, packAccount, type Wrapper } from "./account-kinds.js";
import { BaseAccountSchema, ModuleAccountSchema, type Params } from "./gen/index.js";
import { authParams } from "./params.js";
import type { AuthPorts } from "./ports.js";
import { accountNumbers, accounts, addressByNumber, unorderedNonces, wrappers } from "./state.js";

export interface AuthKeeper {
  getParams(ctx: Context): Params;

  getAccount(ctx: Context, address: string): Account | undefined;
  hasAccount(ctx: Context, address: string): boolean;
  /** Makes the account, with the next number, unless it exists. */
  ensureAccount(ctx: Context, address: string): void;
  /** Makes an account with the next number. Throws if it exists. */
  createAccount(ctx: Context, address: string, pubKey?: Any): Account;
  /** Stores an existing account's key and sequence. */
  setAccount(ctx: Context, account: Account): void;
  /** Nothing until the account has signed a transaction. */
  getPubKey(ctx: Context, address: string): Any | undefined;

  /** The account in the message of its own kind. */
  getFullAccount(ctx: Context, address: string): Any | undefined;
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
  hasPermission(name: string, permission: Permission): boolean;

  /** False if the signer has already used this timeout for an unordered transaction. */
  useUnorderedNonce(ctx: Context, signer: string, timeout: bigint): boolean;
}

const NO_COINS: Coins = Object.freeze([]);

function addAccount(ctx: Context, address: string, pubKey?: Any): Account {
  const account = make(BaseAccountSchema, {
    address: ctx.chain.addresses.account.normalize(address),
    pubKey,
    accountNumber: accountNumbers.next(ctx),
  });
  accounts.set(ctx, address, account);
  addressByNumber.set(ctx, account.accountNumber, account.address);
  return account;
}

function requireAccount(ctx: Context, address: string): void {
  if (!accounts.has(ctx, address)) throw sdkErrors.unknownAddress(`account ${address} does not exist`);
}

export function authKeeper(ports: AuthPorts): AuthKeeper {
  function wrapperOf(ctx: Context, address: string): Wrapper | undefined {
    const packed = wrappers.get(ctx, address);
    return packed && openWrapper(ports.settings, packed);
  }

  function track(ctx: Context, address: string, change: (wrapper: Wrapper) => Wrapper["full"] | undefined): void {
    requireAccount(ctx, address);
    const wrapper = wrapperOf(ctx, address);
    const changed = wrapper && change(wrapper);
    if (wrapper && changed) wrappers.set(ctx, address, pack(wrapper.kind.schema, changed));
  }

  const keeper: AuthKeeper = {
    getParams: authParams.get,
    getAccount: accounts.get,
    hasAccount: accounts.has,
    ensureAccount(ctx, address) {
      if (!accounts.has(ctx, address)) addAccount(ctx, address);
    },
    createAccount(ctx, address, pubKey) {
      if (accounts.has(ctx, address)) throw sdkErrors.invalidRequest(`account ${address} already exists`);
      return addAccount(ctx, address, pubKey);
    },
    setAccount: (ctx, account) => accounts.set(ctx, account.address, account),
    getPubKey: (ctx, address) => accounts.get(ctx, address)?.pubKey,

    getFullAccount(ctx, address) {
      const account = accounts.get(ctx, address);
      return account && packAccount(ctx, ports.settings, account);
    },
    setFullAccount(ctx, address, full) {
      requireAccount(ctx, address);
      openWrapper(ports.settings, full);
      wrappers.set(ctx, address, full);
    },
    lockedCoins(ctx, address) {
      const packed = wrappers.get(ctx, address);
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
      if (wrappers.get(ctx, address)?.typeUrl === typeUrl(ModuleAccountSchema)) return address;
      // Anyone can make an account here by sending to it first. The Go node then panics; this one takes it over.
      keeper.ensureAccount(ctx, address);
      const permissions = [...(ports.settings.moduleAccounts.get(name) ?? [])];
      wrappers.set(ctx, address, pack(ModuleAccountSchema, { name, permissions }));
      return address;
    },
    hasPermission: (name, permission) => ports.settings.moduleAccounts.get(name)?.includes(permission) ?? false,

    useUnorderedNonce(ctx, signer, timeout) {
      if (unorderedNonces.has(ctx, [timeout, signer])) return false;
      unorderedNonces.add(ctx, [timeout, signer]);
      return true;
    },
  };
  return keeper;
}
