import { type Dec, type DecCoin, dec } from "@satchel-chain/core";
import * as decCoins from "./dec-coins.js";

/** A validator's part of a block's fees: by voting power, after the community's tax, and rounded down at each step. */
export function feeShare(fees: decCoins.DecCoins, communityTax: Dec, power: bigint, totalPower: bigint): DecCoin[] {
  const afterTax = decCoins.scale(fees, dec.mulTruncate, dec.sub(dec.ONE, communityTax));
  return decCoins.scale(afterTax, dec.mulTruncate, dec.quoTruncate(dec.fromInt(power), dec.fromInt(totalPower)));
}

/** What a validator keeps of a reward, and what its delegators share. */
export function splitCommission(reward: decCoins.DecCoins, rate: Dec): { commission: DecCoin[]; shared: DecCoin[] } {
  const commission = decCoins.scale(reward, dec.mul, rate);
  return { commission, shared: decCoins.sub(reward, commission) };
}
