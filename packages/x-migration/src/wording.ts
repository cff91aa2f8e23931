// What a failed proposal stores. The words are those of pocketd v0.1.35 (MIT, © Pocket Network).

import { amountOf, type ChainError, type Context, wording } from "@satchel-chain/core";
import { hasRole, type Role } from "./claiming.js";
import { applicationClaimRefused, claimRefused, supplierClaimRefused } from "./errors.js";
import {
  type MorseClaimableAccount,
  type MsgAdminRecoverMorseAccount,
  MsgAdminRecoverMorseAccountSchema,
  MsgClaimMorseAccountSchema,
  MsgClaimMorseApplicationSchema,
  type MsgClaimMorseSupplier,
  MsgClaimMorseSupplierSchema,
  MsgImportMorseClaimableAccountsSchema,
  type MsgRecoverMorseAccount,
  MsgRecoverMorseAccountSchema,
  MsgUpdateParamsSchema,
} from "./gen/index.js";
import { isClaimed } from "./morse-account.js";
import { morseAddressOf, normalizeMorseAddress } from "./morse-address.js";
import { migrationParams } from "./params.js";
import { morseAccounts } from "./state.js";

const NOT_AUTHORITY = "expected x/gov module account as the only signer for migration state import messages";

function badRecovery(
  { $typeName, authority, morseSrcAddress }: MsgRecoverMorseAccount | MsgAdminRecoverMorseAccount,
  { ctx, error, known }: wording.Failure,
): wording.Row[] {
  if (known) return [known];
  const { status } = error as ChainError;
  const address = normalizeMorseAddress(morseSrcAddress);
  const [named, account] = [quoted(address), morseAccounts.get(ctx, address)];
  return [
    authority !== ctx.chain.authority && `invalid authority; expected ${ctx.chain.authority}, got ${authority}`,
    status === "InvalidArgument" && `morse account ${named} is not recoverable`,
    status === "NotFound" &&
      ($typeName === MsgRecoverMorseAccountSchema.typeName
        ? `no morse recoverable account exists with address ${named}`
        : `no morse account exists with address ${named} (must be imported first via MsgImportMorseClaimableAccounts)`),
    status === "FailedPrecondition" &&
      `morse address ${named} has already been recovered at height ${account?.claimedAtHeight} onto shannon address "${account?.shannonDestAddress}"`,
  ].map((row) => wording.withStatusOf(error, wording.within("", row, ": unable to recover Morse account")));
}

const { quoted } = wording;
const REFUSED = {
  account: "unable to claim morse account",
  application: "unable to claim morse account as a staked application",
  supplier: "unable to claim morse account as a staked supplier",
};

function otherRole({ morseSrcAddress, applicationStake, supplierStake }: MorseClaimableAccount, role: Role): string {
  const advice = (state: string, fitting: Role): string =>
    `Morse account ${quoted(morseSrcAddress)} is ${state}, please use \`pocketd tx migration claim-${fitting}\` instead`;
  if (role !== "application" && amountOf(applicationStake) !== 0n)
    return advice("staked as an application", "application");
  if (role !== "supplier" && amountOf(supplierStake) !== 0n)
    return advice(`staked as ${role === "account" ? "an" : "a"} supplier`, "supplier");
  return advice(`not staked as a ${role} or ${role === "supplier" ? "application" : "supplier"}`, "account");
}

function unclaimable(ctx: Context, role: Role, address: string): wording.Row {
  const account = morseAccounts.get(ctx, address);
  if (!account) return `no morse claimable account exists with address ${quoted(address)}`;
  if (!isClaimed(account)) return !hasRole(account, role) && otherRole(account, role);
  return `morse address ${quoted(address)} has already been claimed at height ${account.claimedAtHeight} by shannon address ${quoted(account.shannonDestAddress)}`;
}

/** `known` comes first, because a claim may fail after it has marked the account. */
function badClaim(
  role: Role,
  address: string,
  { ctx, error, known }: wording.Failure,
  last?: () => wording.Row,
): wording.Row[] {
  if (
    known ||
    (!wording.isDueTo(error, claimRefused) &&
      !wording.isDueTo(error, applicationClaimRefused) &&
      !wording.isDueTo(error, supplierClaimRefused))
  )
    return [known];
  const row = migrationParams.get(ctx).morseAccountClaimingEnabled
    ? wording.within("", unclaimable(ctx, role, address) || last?.(), `: ${REFUSED[role]}`)
    : `morse account claiming is currently disabled; please contact the Pocket Network team: ${REFUSED.account}`;
  return [wording.withStatusOf(error, row)];
}

function badSigner(
  ctx: Context,
  { morseNodeAddress, morsePublicKey, shannonOwnerAddress }: MsgClaimMorseSupplier,
): string {
  const { morseSrcAddress: node = "", morseOutputAddress: output = "" } =
    morseAccounts.get(ctx, morseNodeAddress) ?? {};
  const [signer, owner] = [morseAddressOf(morsePublicKey), morseAccounts.get(ctx, output)];
  if (signer !== node)
    return `morse signer address (${signer}) doesn't match the operator (${node}) or owner (${output}) address`;
  if (!owner) return `(SHOULD NEVER HAPPEN) could not find morse claimable account for owner address (${output})`;
  if (!isClaimed(owner))
    return `morse owner address (${output}) MUST be claimed BEFORE migrating the Morse node/supplier to a Shannon Supplier account`;
  return `the Shannon owner address on the Morse supplier (${shannonOwnerAddress}) claim MUST match the Shannon dest address of the already claimed Morse owner account (${owner.shannonDestAddress})`;
}

export const migrationWording: readonly wording.Entry[] = [
  wording.of(MsgUpdateParamsSchema, ({ authority }, { ctx, error }) => [
    wording.withStatusOf(error, wording.badAuthority(ctx, authority, NOT_AUTHORITY)),
  ]),
  wording.of(MsgImportMorseClaimableAccountsSchema, ({ authority }, { ctx, error }) =>
    [
      authority !== ctx.chain.authority && `invalid authority address (${authority}): ${NOT_AUTHORITY}`,
      (error as ChainError).status === "FailedPrecondition" &&
        "Morse claimable accounts already imported and import overwrite is disabled: unable to import morse claimable accounts",
    ].map((row) => wording.withStatusOf(error, row)),
  ),
  wording.of(MsgRecoverMorseAccountSchema, badRecovery),
  wording.of(MsgAdminRecoverMorseAccountSchema, badRecovery),
  wording.of(MsgClaimMorseAccountSchema, (msg, failure) =>
    badClaim("account", morseAddressOf(msg.morsePublicKey), failure),
  ),
  wording.of(MsgClaimMorseApplicationSchema, (msg, failure) =>
    badClaim("application", morseAddressOf(msg.morsePublicKey), failure),
  ),
  wording.of(MsgClaimMorseSupplierSchema, (msg, failure) =>
    badClaim("supplier", msg.morseNodeAddress, failure, () => badSigner(failure.ctx, msg)),
  ),
];
