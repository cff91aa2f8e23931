import { addCoins, type Coin, type Coins, minCoins, subCoins } from "@satchel-chain/core";
import type { BaseVestingAccount } from "./gen/index.js";

const floorAtZero = (coins: Coins, taken: Coins): Coin[] => subCoins(coins, minCoins(coins, taken)) ?? [];

/** What has not vested and is still in the balance, which is to say not delegated. */
export function lockedCoins(account: BaseVestingAccount, vested: Coins): Coin[] {
  return floorAtZero(floorAtZero(account.originalVesting, vested), account.delegatedVesting);
}

/** Locked coins are delegated first. */
export function afterDelegation(account: BaseVestingAccount, vested: Coins, amount: Coins): BaseVestingAccount {
  const fromLocked = minCoins(amount, lockedCoins(account, vested));
  return {
    ...account,
    delegatedVesting: addCoins(account.delegatedVesting, fromLocked),
    delegatedFree: addCoins(account.delegatedFree, floorAtZero(amount, fromLocked)),
  };
}

/** Free coins come back first, so a slash falls on the locked ones. */
export function afterUndelegation(account: BaseVestingAccount, amount: Coins): BaseVestingAccount {
  return {
    ...account,
    delegatedFree: floorAtZero(account.delegatedFree, amount),
    delegatedVesting: floorAtZero(account.delegatedVesting, floorAtZero(amount, account.delegatedFree)),
  };
}
