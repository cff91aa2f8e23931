import {
  type Coins,
  type Context,
  coinsProblem,
  requireAddress,
  requireAuthority,
  sdkErrors,
} from "@satchel-chain/core";
import type { DistributionPorts } from "../ports.js";

export function requireCoins(coins: Coins): void {
  const problem = coins.length === 0 ? "the amount is empty" : coinsProblem(coins);
  if (problem) throw sdkErrors.invalidCoins(problem);
}

export function requireGovernance(ctx: Context, authority: string): void {
  requireAddress(ctx.chain.addresses.account, authority, "authority");
  requireAuthority(ctx, authority);
}

export function requireRecipient(ctx: Context, address: string, { bank }: DistributionPorts): void {
  // A failed proposal's event holds this text, so it is pocketd's.
  if (bank.isBlocked(ctx, address)) throw sdkErrors.unauthorized(`${address} is not allowed to receive external funds`);
}
