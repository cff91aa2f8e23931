import { amountOf, type Coin, isValidCoin, sdkErrors } from "@satchel-chain/core";

export function requirePositive(value: Coin | undefined): Coin {
  if (value && isValidCoin(value) && amountOf(value) > 0n) return value;
  throw sdkErrors.invalidRequest("the amount must be a valid coin above zero");
}

export function requireDenom(value: Coin, bondDenom: string): void {
  if (value.denom !== bondDenom) throw sdkErrors.invalidRequest(`stakes are in ${bondDenom}, not ${value.denom}`);
}

export const sum = (amounts: readonly (string | bigint)[]): bigint =>
  amounts.reduce<bigint>((total, amount) => total + BigInt(amount), 0n);

export const min = (a: bigint, b: bigint): bigint => (a < b ? a : b);
