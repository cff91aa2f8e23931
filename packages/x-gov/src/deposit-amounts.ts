import { amountOf, type Coin, type Coins, coin, coinsOf, type Dec, dec } from "@satchel-chain/core";
import type { Params } from "./gen/index.js";

const shareOf = (whole: Coin, ratio: string): Dec => dec.mulInt(dec.parse(ratio), amountOf(whole));

/** The total at which voting starts. Every denomination in it must be reached. */
export const requiredDeposit = (params: Params, expedited: boolean): Coins =>
  expedited ? params.expeditedMinDeposit : params.minDeposit;

/** What a proposer must bring, in every denomination. */
export const leastInitialDeposit = (params: Params, expedited: boolean): Coins =>
  requiredDeposit(params, expedited).flatMap((each) =>
    coinsOf(dec.round(shareOf(each, params.minInitialDepositRatio)), each.denom),
  );

/** A single deposit must reach one of these. The list is empty if any amount will do. */
export function leastDeposits(params: Params, expedited: boolean): Coins {
  if (dec.parse(params.minDepositRatio) === dec.ZERO) return [];
  return requiredDeposit(params, expedited).map((each) =>
    coin(dec.truncate(shareOf(each, params.minDepositRatio)), each.denom),
  );
}

/** The part of a deposit that is not returned when its proposal is cancelled. */
export const cancellationCharge = (params: Params, deposit: Coins): Coins =>
  deposit.flatMap((each) => coinsOf(dec.truncate(shareOf(each, params.proposalCancelRatio)), each.denom));
