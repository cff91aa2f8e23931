import { amountOf, type Coin, coin, encode, fromTimestamp, panic, SECOND, ZERO_TIME } from "@satchel-chain/core";
import { sha256 } from "@satchel-chain/crypto";
import { type SessionGrid, sessionEndHeight } from "@satchel-chain/x-shared/rules";
import { type MorseAccountState, MorseAccountStateSchema, type MorseClaimableAccount } from "./gen/index.js";

/** The checksum that an import must carry. */
export const morseAccountStateHash = (state: MorseAccountState): Uint8Array =>
  sha256(encode(MorseAccountStateSchema, state));

export const isClaimed = (account: MorseClaimableAccount): boolean =>
  account.shannonDestAddress !== "" || account.claimedAtHeight > 0n;

/** An import's coins are not checked, so their denominations may differ. pocketd panics when it adds such coins. */
export function sumOf(...parts: readonly (Coin | undefined)[]): Coin {
  const denom = parts[0]?.denom ?? "";
  const odd = parts.find((part) => part && part.denom !== denom);
  if (odd) throw panic(`cannot add ${JSON.stringify(odd.denom)} to ${JSON.stringify(denom)}`);
  return coin(
    parts.reduce((total, part) => total + amountOf(part), 0n),
    denom,
  );
}

/** The balance and both stakes. */
export const totalTokens = (account: MorseClaimableAccount): Coin =>
  sumOf(account.unstakedBalance, account.applicationStake, account.supplierStake);

/** Where the account's unstaking on Morse stands at a block's time. Less than a second to go counts as none. */
export function morseStakeStatus(account: MorseClaimableAccount, time: bigint): "staked" | "unbonding" | "unbonded" {
  const end = fromTimestamp(account.unstakingTime);
  if (end === ZERO_TIME) return "staked";
  return end - time < SECOND ? "unbonded" : "unbonding";
}

const CHAINS_WITH_BLOCK_TIME: readonly string[] = ["pocket", "pocket-alpha", "pocket-lego-testnet"];

/**
 * The unstake height of an actor that was still unbonding on Morse. pocketd divides the seconds that remain by a block
 * time in nanoseconds, which always gives the current session. On a chain whose block time it does not know it gives -1.
 */
export function migratedUnstakeHeight(grid: SessionGrid, chainId: string, height: bigint): bigint {
  return CHAINS_WITH_BLOCK_TIME.includes(chainId) ? sessionEndHeight(grid, height) : -1n;
}
