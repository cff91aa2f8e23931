import {
  type ChainBasics,
  type Context,
  formatCoin,
  type MsgHandler,
  requireAuthority,
  sdkErrors,
  statusError,
} from "@satchel-chain/core";
import { requireAccountAddress } from "@satchel-chain/x-shared/rules";
import { claimHeights, markClaimed, mintTo, unclaimedAccount } from "../claiming.js";
import { recoveryRefused } from "../errors.js";
import {
  EventMorseAccountRecoveredAdminSchema,
  EventMorseAccountRecoveredSchema,
  type MsgAdminRecoverMorseAccount,
  type MsgAdminRecoverMorseAccountResponse,
  type MsgRecoverMorseAccount,
  type MsgRecoverMorseAccountResponse,
} from "../gen/index.js";
import { totalTokens } from "../morse-account.js";
import { normalizeMorseAddress } from "../morse-address.js";
import type { MigrationPorts } from "../ports.js";

type Recovery = MsgRecoverMorseAccount | MsgAdminRecoverMorseAccount;

function validateRecovery(msg: Recovery, chain: ChainBasics): void {
  requireAccountAddress(chain, msg.authority, "authority", sdkErrors.invalidAddress);
  requireAccountAddress(chain, msg.shannonDestAddress, "destination", sdkErrors.invalidAddress);
}

const denied = (detail: string): Error => statusError("PermissionDenied", recoveryRefused(detail));

/** Mints the balance and the stakes as plain tokens, and gives the fields of the event. */
function recover(ctx: Context, { morseSrcAddress, shannonDestAddress }: Recovery, ports: MigrationPorts) {
  const account = unclaimedAccount(ctx, normalizeMorseAddress(morseSrcAddress), recoveryRefused);
  const tokens = totalTokens(account);
  markClaimed(ctx, account, shannonDestAddress);
  mintTo(ctx, ctx.chain.addresses.account.normalize(shannonDestAddress), tokens, ports);
  return {
    sessionEndHeight: claimHeights(ctx, ports).sessionEnd,
    shannonDestAddress,
    morseSrcAddress: account.morseSrcAddress,
    recoveredBalance: formatCoin(tokens),
  };
}

/** The authority moves an account on the allow list, for which nobody can sign. */
export const recoverMorseAccount: MsgHandler<MsgRecoverMorseAccount, MsgRecoverMorseAccountResponse, MigrationPorts> = {
  validate: validateRecovery,
  handle(ctx, msg, ports) {
    requireAuthority(ctx, msg.authority, denied);
    if (!ports.settings.recoverable.has(normalizeMorseAddress(msg.morseSrcAddress))) {
      throw statusError(
        "InvalidArgument",
        recoveryRefused(`${JSON.stringify(msg.morseSrcAddress)} is not on the allow list`),
      );
    }
    ctx.emit(EventMorseAccountRecoveredSchema, recover(ctx, msg, ports));
  },
};

/** The authority moves any unclaimed account, on the allow list or not. */
export const adminRecoverMorseAccount: MsgHandler<
  MsgAdminRecoverMorseAccount,
  MsgAdminRecoverMorseAccountResponse,
  MigrationPorts
> = {
  validate(msg, chain) {
    validateRecovery(msg, chain);
    if (msg.morseSrcAddress === "") throw sdkErrors.invalidRequest("the Morse address is empty");
  },
  handle(ctx, msg, ports) {
    requireAuthority(ctx, msg.authority, denied);
    ctx.emit(EventMorseAccountRecoveredAdminSchema, { ...recover(ctx, msg, ports), isAdminRecovery: true });
  },
};
