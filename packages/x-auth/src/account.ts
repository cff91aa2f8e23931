import type { Message } from "@bufbuild/protobuf";
import type { GenMessage } from "@bufbuild/protobuf/codegenv2";
import type { Coins } from "@satchel-chain/core";
import type { BaseAccount } from "./gen/index.js";

/** What every account has, whatever its kind: an address, a key once it has signed, a number and a sequence. */
export type Account = BaseAccount;

/** What a module may do with its account, beside sending from it. */
export type Permission = "minter" | "burner" | "staking";

/** The module account that receives fees. */
export const FEE_COLLECTOR = "fee_collector";

/** A type of account that wraps a plain one, such as a vesting account. Times are nanoseconds since 1970. */
export interface AccountKind<Full extends Message = Message> {
  readonly schema: GenMessage<Full>;
  base(full: Full): Account | undefined;
  withBase(full: Full, base: Account): Full;
  /** Why a genesis file may not hold this account; nothing if it may. */
  problem?(full: Full): string | undefined;
  /** How much of the balance cannot be sent. It can still be delegated. */
  locked?(full: Full, time: bigint): Coins;
  afterDelegation?(full: Full, amount: Coins, time: bigint): Full;
  afterUndelegation?(full: Full, amount: Coins): Full;
}
