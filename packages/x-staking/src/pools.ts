import { type Coin, type Context, coinsOf } from "@satchel-chain/core";
import { BondStatus, type Validator } from "./gen/index.js";
import { bondDenom } from "./params.js";
import type { StakingPorts } from "./ports.js";

/** The module account that holds the tokens of bonded validators. */
export const BONDED_POOL = "bonded_tokens_pool";
/** The module account that holds all other stake: that of other validators, and what is unbonding. */
export const NOT_BONDED_POOL = "not_bonded_tokens_pool";

export type PoolName = typeof BONDED_POOL | typeof NOT_BONDED_POOL;

export const poolOf = ({ status }: Validator): PoolName =>
  status === BondStatus.BONDED ? BONDED_POOL : NOT_BONDED_POOL;

export const stakeCoins = (ctx: Context, amount: bigint): Coin[] => coinsOf(amount, bondDenom(ctx));

export function poolBalance(ctx: Context, pool: PoolName, { auth, bank }: StakingPorts): bigint {
  return bank.balance(ctx, auth.moduleAddress(ctx, pool), bondDenom(ctx));
}

export function moveStake(ctx: Context, from: PoolName, to: PoolName, amount: bigint, { bank }: StakingPorts): void {
  if (from !== to) bank.sendBetweenModules(ctx, from, to, stakeCoins(ctx, amount));
}

export function burnStake(ctx: Context, pool: PoolName, amount: bigint, { bank }: StakingPorts): void {
  if (amount > 0n) bank.burn(ctx, pool, stakeCoins(ctx, amount));
}
