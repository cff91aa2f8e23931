import { type Coins, type Context, coinsProblem, mapError, type RegisteredError, sdkErrors } from "@satchel-chain/core";
import { utf8ToBytes } from "@satchel-chain/crypto";

/** The address in its lower-case spelling. */
export const requireAccount = (ctx: Context, role: string, address: string): string =>
  mapError(
    () => ctx.chain.addresses.account.normalize(address),
    (error) => sdkErrors.invalidAddress(`${role}: ${error.message}`),
  );

export function requireAtMost(limit: number, field: string, text: string, refuse: RegisteredError): void {
  const { length } = utf8ToBytes(text);
  if (length > limit) throw refuse(`the ${field} has ${length} bytes, and the limit is ${limit}`);
}

export function requireValidCoins(coins: Coins): void {
  const problem = coinsProblem(coins);
  if (problem) throw sdkErrors.invalidCoins(problem);
}
