import type { Context } from "@satchel-chain/core";
import { accountNumbers, accounts, addressByNumber } from "./state.js";

/** Account numbers are signed, so one that two accounts share would let a signature be used again. */
export function distinctAccountNumbers(ctx: Context): string | undefined {
  const next = accountNumbers.peek(ctx);
  for (const { address, accountNumber } of accounts.values(ctx)) {
    if (accountNumber >= next) return `${address} has the number ${accountNumber}, which is not yet given out`;
    const holder = addressByNumber.get(ctx, accountNumber);
    if (holder !== address) return `${address} has the number ${accountNumber}, which belongs to ${holder ?? "nobody"}`;
  }
  return undefined;
}
