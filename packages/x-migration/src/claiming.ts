import {
  amountOf,
  type Coin,
  type Context,
  coinsProblem,
  formatCoin,
  panic,
  type RegisteredError,
  statusError,
  withStatus,
} from "@satchel-chain/core";
import { sessionEndHeight, sessionStartHeight } from "@satchel-chain/x-shared/rules";
import { claimRefused } from "./errors.js";
import type { MorseClaimableAccount } from "./gen/index.js";
import { isClaimed, migratedUnstakeHeight } from "./morse-account.js";
import { migrationParams } from "./params.js";
import type { MigrationPorts } from "./ports.js";
import { MODULE, morseAccounts } from "./state.js";

// The steps that every claim and recovery share.

export function unclaimedAccount(ctx: Context, address: string, refuse: RegisteredError): MorseClaimableAccount {
  const account = morseAccounts.get(ctx, address);
  if (!account) throw statusError("NotFound", refuse(`no account ${JSON.stringify(address)} has been imported`));
  if (isClaimed(account)) {
    const detail = `${address} went to ${account.shannonDestAddress} at height ${account.claimedAtHeight}`;
    throw statusError("FailedPrecondition", refuse(detail));
  }
  return account;
}

export type Role = "account" | "application" | "supplier";

export function hasRole({ applicationStake, supplierStake }: MorseClaimableAccount, role: Role): boolean {
  const fits = (stake: Coin | undefined, wanted: boolean): boolean =>
    wanted ? amountOf(stake) > 0n : amountOf(stake) === 0n;
  return fits(applicationStake, role === "application") && fits(supplierStake, role === "supplier");
}

/** The account, if claims are open, nobody has claimed it, and it has the stake of that role and no other. */
export function claimableAs(
  ctx: Context,
  role: Role,
  address: string,
  refuse: RegisteredError,
  onUnclaimed?: () => void,
): MorseClaimableAccount {
  if (!migrationParams.get(ctx).morseAccountClaimingEnabled) {
    throw statusError("FailedPrecondition", claimRefused("claims are switched off"));
  }
  const account = unclaimedAccount(ctx, address, refuse);
  onUnclaimed?.();
  if (hasRole(account, role)) return account;
  const fitting = (["account", "application", "supplier"] as const).find((each) => hasRole(account, each));
  const advice = fitting ? `use claim-${fitting}` : "its stakes fit no claim, so it can only be recovered";
  throw statusError("FailedPrecondition", refuse(`${address} cannot be claimed with claim-${role}: ${advice}`));
}

export function markClaimed(ctx: Context, account: MorseClaimableAccount, shannonDestAddress: string): void {
  morseAccounts.set(ctx, account.morseSrcAddress, { ...account, shannonDestAddress, claimedAtHeight: ctx.height });
}

/** An amount of zero still goes through the bank, whose events show it. */
export function mintTo(ctx: Context, recipient: string, tokens: Coin | undefined, { bank }: MigrationPorts): void {
  const coins = tokens && amountOf(tokens) !== 0n ? [tokens] : [];
  const problem = coinsProblem(coins);
  if (problem) throw panic(problem);
  withStatus("Internal", () => {
    bank.mint(ctx, MODULE, coins);
    bank.sendFromModule(ctx, MODULE, recipient, coins);
  });
}

export const coinText = (tokens: Coin | undefined): string => (tokens ? formatCoin(tokens) : "0");

export interface ClaimHeights {
  readonly sessionEnd: bigint;
  /** The unstake height that events give for an actor whose stake is paid out at once. */
  readonly previousSessionEnd: bigint;
  /** The unstake height of an actor that is staked here and goes on unbonding. It may be -1. */
  readonly unstake: bigint;
}

export function claimHeights(ctx: Context, { shared }: MigrationPorts): ClaimHeights {
  const params = shared.getParams(ctx);
  return {
    sessionEnd: sessionEndHeight(params, ctx.height),
    previousSessionEnd: sessionEndHeight(params, sessionStartHeight(params, ctx.height) - 1n),
    unstake: migratedUnstakeHeight(params, ctx.block.chainId, ctx.height),
  };
}
