import type { Message } from "@bufbuild/protobuf";
import type { Coins, Context, Transaction, TxMessage } from "@satchel-chain/core";
import type { AccountKind, Permission } from "./account.js";
import type { AuthKeeper } from "./keeper.js";

export interface AuthSettings {
  readonly moduleAccounts: ReadonlyMap<string, readonly Permission[]>;
  /** By type URL. */
  readonly kinds: ReadonlyMap<string, AccountKind<Message>>;
}

export interface AuthPorts {
  readonly settings: AuthSettings;
}

export interface FeeBank {
  sendToModule(ctx: Context, from: string, module: string, coins: Coins): void;
}

export interface FeeGrants {
  /** Throws unless the granter has allowed the grantee this fee for these messages. */
  useGrantedFees(ctx: Context, granter: string, grantee: string, fee: Coins, messages: readonly TxMessage[]): void;
}

/** What the ante steps need. Its fields are read only when a step runs, so they may be filled in later. */
export interface AntePorts {
  readonly auth: Pick<AuthKeeper, "getAccount" | "hasAccount" | "setAccount" | "getParams" | "useUnorderedNonce">;
  readonly bank: FeeBank;
  /** Without it, a transaction that names a fee granter is refused. */
  readonly feegrant?: FeeGrants | undefined;
  /** True for a transaction that pays no fee and no gas for its signatures. Asking costs no gas. */
  readonly waivesFee?: ((ctx: Context, tx: Transaction) => boolean) | undefined;
}
