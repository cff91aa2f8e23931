import { amountOf, type Coin, dec, formatCoin, panic, parseDecCoin, statusError } from "@satchel-chain/core";
import { positiveUpoktProblem, UPOKT, upokt } from "./denom.js";

/**
 * Why a message's stake is refused before its fee is taken; nothing if it is not. pocketd judges the coin's
 * text, so a denomination such as "0upokt" passes here and fails in the bank.
 */
export function stakeProblem(stake: Coin | undefined): string | undefined {
  const problem = positiveUpoktProblem(stake);
  if (!problem || !stake) return problem;
  try {
    const { denom, amount } = parseDecCoin(formatCoin(stake));
    return positiveUpoktProblem({ ...upokt(dec.truncate(dec.fromField(amount))), denom }) && problem;
  } catch {
    return problem;
  }
}

/** What a gateway or an application pays to raise its stake to `next`. Throws unless that is a raise, to at least `minimum`. */
export function stakeIncrease(current: Coin | undefined, next: Coin | undefined, minimum: Coin | undefined): Coin {
  if (!next) throw statusError("InvalidArgument", "the stake is missing");
  if (current && current.denom !== next.denom) throw panic(`cannot compare ${current.denom} with ${next.denom}`);
  const added = amountOf(next) - amountOf(current);
  if (added <= 0n) {
    throw statusError(
      "InvalidArgument",
      `the stake ${formatCoin(next)} must be above the present ${amountOf(current)}`,
    );
  }
  if (minimum && amountOf(next) < amountOf(minimum)) {
    throw statusError("InvalidArgument", `the stake ${formatCoin(next)} is below the minimum, ${formatCoin(minimum)}`);
  }
  return { ...next, amount: added.toString() };
}

/** For an invariant: says by how much a module account's balance falls short of its actors' stakes, if it does. */
export function stakeShortfall(
  actors: Iterable<{ readonly stake?: Coin | undefined }>,
  balance: bigint,
): string | undefined {
  let staked = 0n;
  for (const { stake } of actors) staked += amountOf(stake);
  return balance < staked ? `the module account holds ${balance}${UPOKT} for stakes of ${staked}${UPOKT}` : undefined;
}
