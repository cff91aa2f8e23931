import type { Message } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import { type Context, decode, pack } from "@satchel-chain/core";
import type { Account, AccountKind } from "./account.js";
import { BaseAccountSchema, type ModuleAccount, ModuleAccountSchema } from "./gen/index.js";
import type { AuthSettings } from "./ports.js";
import { wrappers } from "./state.js";

export const moduleAccountKind: AccountKind<ModuleAccount> = {
  schema: ModuleAccountSchema,
  base: (full) => full.baseAccount,
  withBase: (full, baseAccount) => ({ ...full, baseAccount }),
  problem: (full) => (full.name.trim() === "" ? "a module account needs a name" : undefined),
};

export interface Wrapper {
  readonly kind: AccountKind;
  readonly full: Message;
}

export function openWrapper({ kinds }: AuthSettings, packed: Any): Wrapper {
  const kind = kinds.get(packed.typeUrl);
  if (!kind) throw new Error(`this chain has no accounts of the type ${packed.typeUrl}`);
  return { kind, full: decode(kind.schema, packed.value) };
}

/** The account as queries and genesis files show it. */
export function packAccount(ctx: Context, settings: AuthSettings, account: Account): Any {
  const packed = wrappers.get(ctx, account.address);
  if (!packed) return pack(BaseAccountSchema, account);
  const { kind, full } = openWrapper(settings, packed);
  return pack(kind.schema, kind.withBase(full, account));
}
