import { type Dec, dec } from "@satchel-chain/core";
import { sharesWorthless } from "./errors.js";
import type { Validator } from "./gen/index.js";

/** A validator's tokens, and the shares among which they are divided. */
export type Stake = Pick<Validator, "tokens" | "delegatorShares">;

/** The tokens that make one unit of voting power. */
export const TOKENS_PER_POWER: bigint = 1_000_000n;

/** The voting power that a validator has while it is bonded. */
export const powerOf = (stake: Stake): bigint => BigInt(stake.tokens) / TOKENS_PER_POWER;

export const totalShares = (stake: Stake): Dec => dec.fromField(stake.delegatorShares);

/** After a slash of everything there is no price at which to issue shares. */
export const hasWorthlessShares = (stake: Stake): boolean => BigInt(stake.tokens) === 0n && totalShares(stake) > 0n;

export function tokensFromShares(stake: Stake, shares: Dec): Dec {
  return dec.quo(dec.mulInt(shares, BigInt(stake.tokens)), totalShares(stake));
}

export function tokensFromSharesTruncated(stake: Stake, shares: Dec): Dec {
  return dec.quoTruncate(dec.mulInt(shares, BigInt(stake.tokens)), totalShares(stake));
}

/** Rounded down. */
export function sharesFromTokens(stake: Stake, amount: bigint): Dec {
  if (BigInt(stake.tokens) === 0n) throw sharesWorthless();
  return dec.quoInt(dec.mulInt(totalShares(stake), amount), BigInt(stake.tokens));
}

/** The stake once `amount` is added, and the shares issued for it. The first delegation gets one share a token. */
export function issueShares(stake: Stake, amount: bigint): { stake: Stake; shares: Dec } {
  const shares = totalShares(stake) === 0n ? dec.fromInt(amount) : sharesFromTokens(stake, amount);
  const delegatorShares = dec.toField(dec.add(totalShares(stake), shares));
  return { stake: { tokens: String(BigInt(stake.tokens) + amount), delegatorShares }, shares };
}

/** The stake once `shares` are redeemed, and the tokens paid for them. The last shares take what rounding has left. */
export function redeemShares(stake: Stake, shares: Dec): { stake: Stake; amount: bigint } {
  const left = dec.sub(totalShares(stake), shares);
  const amount = left === 0n ? BigInt(stake.tokens) : dec.truncate(tokensFromShares(stake, shares));
  return { stake: { tokens: String(BigInt(stake.tokens) - amount), delegatorShares: dec.toField(left) }, amount };
}
