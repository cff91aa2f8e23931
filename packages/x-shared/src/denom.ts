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
 * @example z.custom<Coin>(...positiveUpoktRule).default(upokt(100n))
 */
export const positiveUpoktRule: readonly [
  (value: unknown) => boolean,
  { error(issue: { input: unknown }): string | undefined },
] = [
  (value) => positiveUpoktProblem(value as Coin | undefined) === undefined,
  { error: ({ input }) => positiveUpoktProblem(input as Coin | undefined) },
];

/** @deprecated Use `positiveUpoktRule`, whose message names the cause. */
export const positiveUpoktCheck: readonly [(value: unknown) => boolean, string] = [
  positiveUpoktRule[0],
  `must be an amount of ${UPOKT} above zero`,
];
