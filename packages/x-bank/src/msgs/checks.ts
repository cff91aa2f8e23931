import { type Coins, type Context, mapError, sdkErrors } from "@satchel-chain/core";
import { requireValid } from "../ledger.js";
import { lowerCase } from "../transfers.js";

export function requireAddress(ctx: Context, address: string, role: string): string {
  return mapError(
    () => lowerCase(ctx, address),
    (error) => sdkErrors.invalidAddress(`${role}: ${error.message}`),
  );
}

export function requirePositive(coins: Coins): void {
  if (coins.length === 0) throw sdkErrors.invalidCoins("no amount is given");
  requireValid(coins);
}
