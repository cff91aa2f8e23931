import { amountOf, type Coin, coin, formatCoin } from "@satchel-chain/core";

/** The denomination of every stake, fee and reward: a millionth of a POKT. */
export const UPOKT = "upokt";

export const upokt = (amount: bigint): Coin => coin(amount, UPOKT);

/** Why the coin is not an amount of upokt above zero; nothing if it is. */
export function positiveUpoktProblem(value: Coin | undefined): string | undefined {
  if (!value) return "missing";
  if (value.denom !== UPOKT) return `the denomination is ${JSON.stringify(value.denom)}, not ${UPOKT}`;
  return amountOf(value) > 0n ? undefined : `${formatCoin(value)} is not above zero`;
}

/**
 * The arguments of `z.custom` for a parameter that is an amount of upokt above zero.
 *
 * @example z.custom<Coin>(...positiveUpoktCheck).default(upokt(100n))
 */
export const positiveUpoktCheck: readonly [(value: unknown) => boolean, string] = [
  (value) => positiveUpoktProblem(value as Coin | undefined) === undefined,
  `must be an amount of ${UPOKT} above zero`,
];
