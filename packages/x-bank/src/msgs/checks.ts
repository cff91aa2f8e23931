import { type Coins, sdkErrors } from "@satchel-chain/core";
import { requireValid } from "../ledger.js";

export function requirePositive(coins: Coins): void {
  if (coins.length === 0) throw sdkErrors.invalidCoins("no amount is given");
  requireValid(coins);
}
